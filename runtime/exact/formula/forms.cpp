#include "exact/formula/forms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "exact/base/limits.hpp"
#include "support/flint/integer.hpp"

namespace landen::exact {
namespace {

constexpr std::size_t section_width = 6;

std::string size_of(const Grid& grid) { return fmt::format("{}×{}", grid.rows, grid.columns); }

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

void require_sizes_to_fit(const Realization& system, bool has_d) {
  const auto& [a, b, c, d] = system;
  const auto require = [](bool holds, const std::string& message) {
    if (!holds) refuse(message);
  };
  require(a.rows == a.columns, fmt::format("A is {}, but must be square", size_of(a)));
  const auto hint = [states = a.rows](std::size_t other) {
    return other == states ? "; transpose it" : "";
  };
  require(b.rows == a.rows, fmt::format("A is {} and B is {}, but B needs a row for each state{}",
                                        size_of(a), size_of(b), hint(b.columns)));
  require(c.columns == a.rows,
          fmt::format("A is {} and C is {}, but C needs a column for each state{}", size_of(a),
                      size_of(c), hint(c.rows)));
  require(!has_d || a.rows == 0 || (d.rows == c.rows && d.columns == b.columns),
          fmt::format("B is {} and C is {}, so D must be {}×{}, but it is {}", size_of(b),
                      size_of(c), c.rows, b.columns, size_of(d)));
  require(a.rows <= limits::states,
          fmt::format("A is {}, past the limit of {} states; {}", size_of(a), limits::states,
                      limits::beyond_state_space));
}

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
