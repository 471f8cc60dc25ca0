// Python's objects as C++ data. Arrays come through the buffer protocol, so that one build serves
// every version of NumPy.
#pragma once

#include <pybind11/pybind11.h>

#include <array>
#include <cstring>
#include <deque>
#include <optional>
#include <span>
#include <string_view>

#include "exact/door/formula.hpp"
#include "python/ratios.hpp"

namespace landen::python {

namespace py = pybind11;

/// Keeps the memory of arrays in place for as long as it lives.
class Arrays {
 public:
  Table table(py::handle array, std::size_t rows) {
    const Py_buffer& view = hold(array, PyBUF_C_CONTIGUOUS);
    const Table table{elements<const double>(view, "d"),
                      view.ndim == 2 ? static_cast<std::size_t>(view.shape[1]) : 1};
    require(table.width > 0 && (table.is_shared() || table.numbers.size() == rows * table.width));
    return table;
  }

  std::span<double> output(py::handle array, bool is_complex = false) {
    return elements<double>(hold(array, PyBUF_CONTIG), is_complex ? "Zd" : "d");
  }

  Outputs outputs(py::handle value, py::handle error, py::handle status, bool is_complex = false) {
    const Outputs out{output(value, is_complex), output(error),
                      elements<std::uint8_t>(hold(status, PyBUF_CONTIG), "B")};
    require(out.error.size() == out.status.size() &&
            out.value.size() == out.status.size() * (is_complex ? 2 : 1));
    return out;
  }

  /// Each is a float, an array of doubles, or a list of exact numbers in text.
  std::vector<exact::Column> columns(const py::list& given, std::size_t rows) {
    std::vector<exact::Column> columns;
    columns.reserve(given.size());
    for (const py::handle column : given) {
      if (PyFloat_Check(column.ptr())) {
        columns.push_back({{&floats_.emplace_back(column.cast<double>()), nullptr, 0}});
      } else if (PyList_Check(column.ptr())) {
        std::vector<std::string_view>& texts = texts_.emplace_back();
        for (const py::handle text : column) texts.push_back(text.cast<std::string_view>());
        require(texts.size() == 1 || texts.size() == rows);
        columns.push_back({{nullptr, texts.data(), texts.size() == 1 ? 0 : 1}});
      } else {
        const Table doubles = table(column, rows);
        columns.push_back({{doubles.numbers.data(), nullptr, doubles.is_shared() ? 0 : 1}});
      }
    }
    return columns;
  }

  static void require(bool fits) {
    if (!fits) throw std::invalid_argument("an array has the wrong size or type");
  }

  Arrays() = default;
  Arrays(const Arrays&) = delete;
  Arrays& operator=(const Arrays&) = delete;
  ~Arrays() {
    for (Py_buffer& view : views_) PyBuffer_Release(&view);
  }

 private:
  const Py_buffer& hold(py::handle array, int flags) {
    if (PyObject_GetBuffer(array.ptr(), &views_.emplace_back(), flags | PyBUF_FORMAT) != 0) {
      views_.pop_back();
      throw py::error_already_set();
    }
    return views_.back();
  }

  template <class T>
  static std::span<T> elements(const Py_buffer& view, std::string_view format) {
    require(std::string_view(view.format).ends_with(format));
    return {static_cast<T*>(view.buf), static_cast<std::size_t>(view.len) / sizeof(T)};
  }

  std::deque<Py_buffer> views_;
  std::deque<double> floats_;
  std::deque<std::vector<std::string_view>> texts_;
};

// The rest reads the commonest arguments of a single call at once. Anything else, and anything
// that a double would round, gives nothing, and is left to the package's own checks.

inline bool has_type(py::handle object, std::string_view name) {
  return Py_TYPE(object.ptr())->tp_name == name;
}

inline std::optional<double> plain_integer(long long value) {
  constexpr long long largest_exact = 1LL << 53;
  if (value < -largest_exact || value > largest_exact) return std::nullopt;
  return static_cast<double>(value);
}

inline std::optional<double> plain_number(py::handle number) {
  if (PyFloat_CheckExact(number.ptr()) || has_type(number, "numpy.float64"))
    return PyFloat_AsDouble(number.ptr());
  if (!PyLong_CheckExact(number.ptr())) return std::nullopt;
  int overflow = 0;
  const long long value = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
  return overflow == 0 ? plain_integer(value) : std::nullopt;
}

/// Few enough that the work is short, and so may keep the GIL.
class PlainCoefficients {
 public:
  bool read(py::handle given) {
    PyObject* const object = given.ptr();
    if (PyList_CheckExact(object) || PyTuple_CheckExact(object)) {
      return read_each(PySequence_Fast_GET_SIZE(object), [&](Py_ssize_t i) {
        return plain_number(PySequence_Fast_GET_ITEM(object, i));
      });
    }
    if (!has_type(given, "numpy.ndarray"))
      return read_each(1, [&](Py_ssize_t) { return plain_number(given); });
    Py_buffer view;
    if (PyObject_GetBuffer(object, &view, PyBUF_RECORDS_RO) != 0) {
      PyErr_Clear();
      return false;
    }
    const bool is_read = view.ndim == 1 && view.itemsize == 8 && read_buffer(view);
    PyBuffer_Release(&view);
    return is_read;
  }

  std::span<const double> span() const { return {numbers_.data(), size_}; }

 private:
  template <class Item>
  bool read_each(Py_ssize_t count, Item item) {
    if (count == 0 || count > std::ssize(numbers_)) return false;
    for (Py_ssize_t i = 0; i < count; ++i) {
      const std::optional<double> number = item(i);
      if (!number) return false;
      numbers_[size_++] = *number;
    }
    return true;
  }

  bool read_buffer(const Py_buffer& view) {
    const std::string_view format = view.format;
    const auto at = [&](Py_ssize_t i, auto value) {
      std::memcpy(&value, static_cast<const char*>(view.buf) + i * view.strides[0], sizeof value);
      return value;
    };
    if (format == "d") return read_each(view.shape[0], [&](Py_ssize_t i) { return at(i, 0.0); });
    return (format == "l" || format == "q") &&
           read_each(view.shape[0], [&](Py_ssize_t i) { return plain_integer(at(i, 0LL)); });
  }

  std::array<double, 33> numbers_;
  std::size_t size_ = 0;
};

}  // namespace landen::python
