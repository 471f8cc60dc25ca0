#include "exact/formula/forms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "support/flint/integer.hpp"

namespace landen::exact {
namespace {

constexpr std::size_t section_width = 6;

// By halves, so that few products are long.
void append_sections(std::vector<Operation>& program, std::span<const Expression> taps) {
  if (taps.size() == section_width) {
    const auto middle = taps.begin() + section_width / 2;
    const Expression section = ratio_of({taps.begin(), middle}, {middle, taps.end()});
    program.insert(program.end(), section.program.begin(), section.program.end());
    return;
  }
  const std::size_t half = taps.size() / section_width / 2 * section_width;
  append_sections(program, taps.first(half));
  append_sections(program, taps.subspan(half));
  program.push_back({Operation::Kind::multiply});
}

}  // namespace

Expression names_in(const System& system) {
  if (const auto* formula = std::get_if<Expression>(&system)) return *formula;
  Expression sum{"", {{Operation::Kind::name, std::string(list_variable)}}};
  NameSet seen;
  const auto add = [&](const Expression& expression) {
    for (std::string& name : expression.names()) {
      if (seen.insert(name).second)
        sum.program.insert(sum.program.end(),
                           {{Operation::Kind::name, name}, {Operation::Kind::add}});
    }
  };
  if (const auto* matrices = std::get_if<Realization>(&system)) {
    for (const Grid* grid : {&matrices->a, &matrices->b, &matrices->c, &matrices->d})
      std::ranges::for_each(grid->entries, add);
  } else if (const auto* factors = std::get_if<Factors>(&system)) {
    add(factors->gain);
    for (const std::vector<Root>* roots : {&factors->zeros, &factors->poles}) {
      for (const Root& root : *roots) {
        add(root.real);
        add(root.imag);
      }
    }
  } else {
    std::ranges::for_each(std::get<Entries>(system).functions, add);
  }
  return sum;
}

Expression exact_number(double value) {
  if (!std::isfinite(value)) refuse(fmt::format("{} is not a finite number", value));
  return parse_expression(flint::Rational::from_double(value).str());
}

Expression ratio_of_taps(std::vector<Expression> num, std::vector<Expression> den) {
  const std::size_t length = std::max(num.size(), den.size());
  num.resize(length, exact_number(0));
  den.resize(length, exact_number(0));
  return ratio_of(num, den);
}

Expression ratio_of_sections(const Grid& sections) {
  if (sections.rows == 0 || sections.columns != section_width) {
    refuse(fmt::format("the sections are {}×{}, but each needs a row of six: b0 b1 b2 a0 a1 a2",
                       sections.rows, sections.columns));
  }
  Expression product;
  append_sections(product.program, sections.entries);
  return product;
}

}  // namespace landen::exact
