// landen._core, whose signatures are in landen/_core.pyi. The package checks the arguments.
#include <pybind11/complex.h>
#include <pybind11/stl.h>

#include "exact/door/reading.hpp"
#include "python/certified.hpp"
#include "python/estimate.hpp"
#include "python/gil.hpp"
#include "python/objects.hpp"
#include "python/program.hpp"

namespace landen::python {
namespace {

using Definitions = std::vector<std::pair<std::string, std::string>>;

std::optional<Time> to_time(std::optional<bool> discrete) {
  if (!discrete) return std::nullopt;
  return *discrete ? Time::discrete : Time::continuous;
}

int code(Status status) { return static_cast<int>(status); }

exact::Progress as_progress(const std::function<void()>& poll) {
  return [&poll](std::string_view) { poll(); };
}

exact::Formula make_formula(const Function& function, const std::string& variable,
                            Definitions parameters, std::vector<std::string> columns,
                            std::optional<std::string> lower, std::optional<std::string> upper,
                            std::optional<bool> discrete, bool principal_value,
                            const std::optional<std::pair<std::string, std::string>>& weight,
                            std::size_t entries) {
  const Released released;
  exact::Question question{std::move(columns), std::move(parameters), variable,
                           std::move(lower),   std::move(upper),      to_time(discrete),
                           principal_value};
  question.entries = entries;
  if (weight) {
    using Kind = exact::Weight::Kind;
    question.weight = {weight->first == "cos"   ? Kind::cosine
                       : weight->first == "sin" ? Kind::sine
                                                : Kind::cauchy,
                       weight->second};
  }
  return {to_expression(function, variable), question};
}

// Whether the function is complex, and its value and that value's error at each point.
py::tuple estimate_at(const Function& function, const py::list& row,
                      const std::vector<std::complex<double>>& points, double unit) {
  std::vector<double> columns;
  for (const py::handle value : row) {
    columns.push_back(PyFloat_AsDouble(value.ptr()));
    if (PyErr_Occurred() == nullptr) continue;
    PyErr_Clear();  // An exact number may be too large.
    columns.back() = std::nan("");
  }
  const exact::Expression program = to_expression(function, "x");
  bool is_complex = false;
  py::list found;
  for (const std::complex<double> point : points) {
    const Estimate value = estimate(program, columns, point, unit);
    is_complex = value.is_complex;
    found.append(py::make_tuple(value.value, value.error));
  }
  return py::make_tuple(is_complex, found);
}

std::vector<std::string> names_in(const std::string& text) {
  try {
    return exact::parse_expression(text).names();
  } catch (const std::invalid_argument&) {
    return {};  // Binding it will say why.
  }
}

// NaN unless the text is a constant or infinity.
double estimate_constant(const std::string& text) {
  if (const int sign = exact::infinity_sign(text)) return sign * HUGE_VAL;
  try {
    return estimate(exact::parse_expression(text), {}, std::nan(""), 0).value.real();
  } catch (const std::invalid_argument&) {
    return std::nan("");
  }
}

void solve_quickly(const exact::Formula& formula, const py::list& given, double rtol, double atol,
                   py::handle value, py::handle error, py::handle status, py::handle poll) {
  const bool is_complex = formula.is_complex();
  Arrays arrays;
  const Outputs out = arrays.outputs(value, error, status, is_complex);
  const std::vector<exact::Column> columns = arrays.columns(given, out.status.size());
  without_gil(poll, [&](const std::function<void()>& check) {
    std::vector<exact::Answer> answers(out.status.size());
    formula.solve_quickly(columns, answers, {.options = {rtol, atol}, .poll = check});
    double* next = out.value.data();
    for (std::size_t i = 0; i < answers.size(); ++i) {
      *next++ = answers[i].value;
      if (is_complex) *next++ = answers[i].imag;
      out.error[i] = answers[i].error;
      out.status[i] = static_cast<std::uint8_t>(answers[i].status);
    }
  });
}

py::tuple solve_one(const exact::Formula& formula, const py::list& given, double rtol, double atol,
                    bool may_be_quick, py::handle poll) {
  Arrays arrays;
  const std::vector<exact::Column> columns = arrays.columns(given, 1);
  exact::Answer answer{0, 0, 0, Status::inaccurate};
  const std::string message = without_gil(poll, [&](const std::function<void()>& check) {
    const exact::Control control{.options = {rtol, atol}, .poll = check};
    if (may_be_quick) formula.solve_quickly(columns, {&answer, 1}, control);
    if (answer.status == Status::ok) return std::string();
    const exact::ComplexResult result = formula.settle(columns, 0, control);
    answer = exact::to_answer(result, control.options);
    return result.message;
  });
  return py::make_tuple(formula.is_complex() ? py::cast(std::complex(answer.value, answer.imag))
                                             : py::cast(answer.value),
                        answer.error, code(answer.status), message);
}

std::string obstacle(const exact::Formula& formula, const py::list& given, double rtol,
                     double atol) {
  Arrays arrays;
  return formula.obstacle(arrays.columns(given, 1), 0, {rtol, atol});
}

py::tuple certify(const exact::Formula& formula, const py::list& given, long digits, double atol,
                  py::handle poll) {
  Arrays arrays;
  const std::vector<exact::Column> columns = arrays.columns(given, 1);
  const exact::ComplexResult result = without_gil(poll, [&](const std::function<void()>& check) {
    return formula.certify(columns, 0, digits, atol, check);
  });
  return py::make_tuple(code(result.status), result.value, result.imag, result.error,
                        result.message);
}

// None unless the arguments are plain, and the runtime settles the row.
py::object solve_plain_ratio(const py::tuple& ratio, py::handle lower, py::handle upper,
                             std::optional<bool> discrete, py::handle rtol, py::handle atol) {
  PlainCoefficients num;
  PlainCoefficients den;
  const std::optional<double> from = plain_number(lower);
  const std::optional<double> to = plain_number(upper);
  const Options options{plain_number(rtol).value_or(-1), plain_number(atol).value_or(-1)};
  if (ratio.size() != 2 || !num.read(ratio[0]) || !den.read(ratio[1]) || !from || !to ||
      !(options.rel_tol >= 0 && options.abs_tol >= 0)) {
    return py::none();
  }
  const Result result = discrete
                            ? landen::h2_norm(num.span(), den.span(), *to_time(discrete), options)
                        : *from == -HUGE_VAL && *to == HUGE_VAL
                            ? integrate(num.span(), den.span(), options)
                            : integrate(num.span(), den.span(), *from, *to, options);
  if (result.status != Status::ok) return py::none();
  return py::make_tuple(result.value, result.error);
}

bool solve_ratios(const py::list& rows, std::optional<bool> discrete, double rtol, double atol,
                  py::handle value, py::handle error, py::handle status, py::handle poll) {
  Arrays arrays;
  const Outputs out = arrays.outputs(value, error, status);
  const auto table = [&](std::size_t i) { return arrays.table(rows[i], out.status.size()); };
  const Ratios ratios{table(0), table(1), table(2), table(3), to_time(discrete)};
  return without_gil(poll, [&](const std::function<void()>& check) {
    return solve(ratios, {rtol, atol}, out, check);
  });
}

void differentiate_ratios(py::handle num, py::handle den, std::optional<bool> discrete, double rtol,
                          py::handle d_num, py::handle d_den, py::handle poll) {
  Arrays arrays;
  const std::size_t rows = py::len(d_num);
  const Ratios ratios{arrays.table(num, rows), arrays.table(den, rows), {}, {}, to_time(discrete)};
  const std::span by_num = arrays.output(d_num);
  const std::span by_den = arrays.output(d_den);
  Arrays::require(by_num.size() == rows * ratios.num.width &&
                  by_den.size() == rows * ratios.den.width);
  without_gil(poll, [&](const std::function<void()>& check) {
    differentiate(ratios, {rtol}, by_num, by_den, check);
  });
}

py::tuple norm(const std::string& form, const std::vector<Matrix>& matrices, std::string lower,
               std::string upper, bool discrete, long digits, py::handle poll) {
  const exact::Result result = without_gil(poll, [&](const std::function<void()>& check) {
    return h2_norm(form, matrices,
                   {.from = std::move(lower), .to = std::move(upper), .norm = to_time(discrete)},
                   digits, as_progress(check));
  });
  return py::make_tuple(code(result.status), result.value, "", result.error, result.message);
}

py::tuple derive(const std::string& form, const std::vector<Matrix>& matrices, std::string variable,
                 Definitions parameters, std::optional<std::string> lower,
                 std::optional<std::string> upper, std::optional<bool> discrete, py::handle poll) {
  exact::Question question{{},
                           std::move(parameters),
                           std::move(variable),
                           std::move(lower),
                           std::move(upper),
                           to_time(discrete)};
  question.unset = exact::Unset::positive_symbols;
  const auto [found, chosen] = without_gil(poll, [&](const std::function<void()>& check) {
    return closed_form(form, matrices, question, as_progress(check));
  });
  return py::make_tuple(code(found.status), found.message, found.value, found.squared,
                        found.conditions, chosen, found.symbols, found.notes);
}

py::tuple to_double(int status, std::string value, std::string error, double rtol, double atol) {
  const exact::Answer answer = exact::to_answer(
      {static_cast<Status>(status), std::move(value), "", std::move(error), 0, ""}, {rtol, atol});
  return py::make_tuple(answer.value, answer.error, code(answer.status));
}

py::tuple list_iterates(const Function& function, const std::string& variable,
                        Definitions parameters, int order, int steps, std::optional<long> digits,
                        py::handle poll) {
  const exact::IterationResult found = without_gil(poll, [&](const std::function<void()>& check) {
    return iterate(
        bind_names(to_expression(function, variable), {{}, std::move(parameters), variable}),
        {order, steps, digits}, as_progress(check));
  });
  py::list iterates;
  for (const auto& [num, den, phi, leading] : found.iterates)
    iterates.append(py::make_tuple(phi, num, den));
  return py::make_tuple(code(found.integral.status), found.integral.message, iterates);
}

}  // namespace

PYBIND11_MODULE(_core, core) {
  Py_AtExit(wait_for_work);
  core.attr("__version__") = LANDEN_VERSION;
  core.attr("most_digits") = exact::limits::digits;
  core.attr("most_order") = exact::limits::order;
  core.attr("most_steps") = exact::limits::steps;
  py::class_<exact::Formula>(core, "Formula", py::module_local())
      .def(py::init(&make_formula))
      .def_property_readonly("is_complex", [](const exact::Formula& f) { return f.is_complex(); })
      .def_property_readonly("notes", &exact::Formula::notes)
      .def("solve_quickly", solve_quickly)
      .def("obstacle", obstacle)
      .def("solve_one", solve_one)
      .def("certify", certify);
  core.def("estimate", estimate_at);
  core.def("estimate_constant", estimate_constant);
  core.def("names_in", names_in);
  core.def("is_discrete", is_discrete);
  core.def("solve_plain_ratio", solve_plain_ratio);
  core.def("solve_ratios", solve_ratios);
  core.def("differentiate", differentiate_ratios);
  core.def("norm", norm);
  core.def("closed_form", derive);
  core.def("to_double", to_double);
  core.def("iterate", list_iterates);
}

}  // namespace landen::python
