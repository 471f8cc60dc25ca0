#include "python/certified.hpp"

#include <algorithm>
#include "support/flint/integer.hpp"

namespace landen::python {
namespace {

exact::Grid to_grid(const Matrix& matrix) {
  exact::Grid grid;
  for (const auto& row : matrix) {
    std::vector<exact::Expression> entries;
    entries.reserve(row.size());
    for (const auto& entry : row) {
      entries.push_back(entry.index() == 0 ? exact::exact_number(std::get<0>(entry))
                                           : exact::parse_expression(std::get<1>(entry)));
    }
    grid.append(std::move(entries));
  }
  return grid;
}

std::vector<exact::Root> to_roots(const exact::Grid& parts) {
  std::vector<exact::Root> roots;
  for (std::size_t i = 0; i + 1 < parts.entries.size(); i += 2)
    roots.push_back({parts.entries[i], parts.entries[i + 1]});
  return roots;
}

exact::System to_system(const std::string& form, const std::vector<Matrix>& matrices) {
  std::vector<exact::Grid> grids;
  std::ranges::transform(matrices, std::back_inserter(grids), to_grid);
  if (form == "state space")
    return exact::Realization{grids.at(0), grids.at(1), grids.at(2), grids.at(3)};
  if (form == "factors")
    return exact::Factors{to_roots(grids.at(0)), to_roots(grids.at(1)), grids.at(2).entries.at(0)};
  if (form == "taps") return ratio_of_taps(grids.at(0).entries, grids.at(1).entries);
  if (form == "sections") return ratio_of_sections(grids.at(0));
  if (form == "functions") return exact::Entries{grids.at(0).entries};
  exact::Entries entries;
  for (std::size_t i = 0; i + 1 < grids.size(); i += 2)
    entries.functions.push_back(ratio_of(grids[i].entries, grids[i + 1].entries));
  return entries;
}

void to_hexadecimal(std::string& fraction) {
  if (fraction.find_first_not_of("-0123456789/") != std::string::npos) {
    throw std::invalid_argument(
        "with pi or another irrational number in the function, the iterates are not fractions; use "
        "--digits");
  }
  const auto spell = [](const std::string& digits) {
    return flint::take_string(fmpz_get_str(nullptr, 16, flint::Integer::parse(digits).get()));
  };
  const std::size_t bar = fraction.find('/');
  fraction = spell(fraction.substr(0, bar)) + "/" +
             (bar == std::string::npos ? "1" : spell(fraction.substr(bar + 1)));
}

}  // namespace

exact::Result h2_norm(const std::string& form, const std::vector<Matrix>& matrices,
                      const exact::Question& question, long digits,
                      const exact::Progress& progress) {
  const exact::System system = to_system(form, matrices);
  return exact::h2_norm(system, bind_names(names_in(system), question),
                        question.norm.value_or(Time::continuous), digits, progress)
      .norm;
}

std::pair<exact::ClosedForm, std::string> closed_form(const std::string& form,
                                                      const std::vector<Matrix>& matrices,
                                                      const exact::Question& question,
                                                      const exact::Progress& progress) {
  exact::System system = to_system(form, matrices);
  const auto* entries = std::get_if<exact::Entries>(&system);
  if (entries != nullptr && entries->functions.size() == 1)
    system = exact::Expression(entries->functions[0]);
  exact::Expression names = names_in(system);
  // These entries spell their variable, so the stand-in's own, which comes first, must go.
  if (form == "functions" && system.index() != 0)
    names.program[0] = {exact::Operation::Kind::number, "0"};
  const exact::Binding binding = bind_names(names, question);
  exact::ClosedForm found =
      question.norm ? closed_norm(system, binding, *question.norm, exact::Syntax::python, progress)
                    : closed_integral(binding, exact::Syntax::python, progress);
  found.notes.insert(found.notes.begin(), binding.notes.begin(), binding.notes.end());
  return {std::move(found), binding.variable};
}

exact::IterationResult iterate(const exact::Binding& binding,
                               const exact::IterationQuestion& question,
                               const exact::Progress& progress) {
  exact::IterationResult found = run_iteration(binding, question, progress);
  if (question.digits) return found;
  for (exact::IterateText& next : found.iterates) {
    to_hexadecimal(next.phi);
    std::ranges::for_each(next.num, to_hexadecimal);
    std::ranges::for_each(next.den, to_hexadecimal);
  }
  return found;
}

}  // namespace landen::python
