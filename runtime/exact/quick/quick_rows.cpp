#include "exact/quick/quick_rows.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "exact/quick/fourier_rows.hpp"
#include "tolerance.hpp"

namespace landen::exact {
namespace {

constexpr double u = 0x1p-53;
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr Answer unsettled{0, 0, infinity, Status::inaccurate};

// A nonnegative number that has rounded up to six times is at most this, even if it underflowed.
double raised(double x) {
  return x == 0 ? 0 : x * (1 + 8 * u) + std::numeric_limits<double>::min();
}

// A finite error proves that the integral exists, whatever the runtime's status.
Answer judge(double value, double imag, double error, const Control& control) {
  const double size = std::max(std::abs(value), std::abs(imag));
  if (control.will_be_printed && size > 0) error = raised(error + size * u);
  const bool is_ok =
      error <= detail::allowed_error(control.options, size) && std::isfinite(error + value + imag);
  return is_ok ? Answer{value, imag, error, Status::ok} : unsettled;
}

// |√t - √v| = |t - v|/(√t + √v), which is at most |t - v|/√v, and at most √|t - v|.
Answer judge_root(const landen::Result& square, const Control& control) {
  if (!(square.value >= 0)) return unsettled;
  const double root = std::sqrt(square.value);
  const double distance = std::min(std::sqrt(square.error), square.error / root);
  return judge(root, 0, raised(distance + root * u), control);
}

// What the runtime may use up of the tolerance, if `roundings` follow it.
landen::Options share_of(const Control& control, int roundings) {
  landen::Options options = control.options;
  options.threads = 1;
  if (control.will_be_printed) ++roundings;
  if (roundings == 0) return options;
  options.rel_tol = std::max(0.0, options.rel_tol * (1 - 32 * u) - roundings * u);
  options.abs_tol /= 2;
  return options;
}

template <class Deliver>
void answer_band(ExpandedRows& rows, const Recipe& recipe, Time time, const Control& control,
                 Deliver deliver) {
  // Any bound on the whole norm proves stability.
  const std::vector<landen::Result> whole =
      rows.norms(time, {0.25, 0, 1, control.options.instruction_set});
  rows.check_band(time);
  landen::Options options = share_of(control, 1);
  options.abs_tol *= options.abs_tol;
  const std::vector<landen::Result> squares = rows.integrals(recipe.num, options);
  for (std::size_t i = 0; i < squares.size(); ++i)
    deliver(i, whole[i].status == Status::ok ? judge_root(squares[i], control) : unsettled);
}

template <class Deliver>
void answer_waves(const ExpandedRows& rows, const Recipe& recipe, bool principal_value,
                  const Control& control, Deliver deliver) {
  const auto lost = [](const Enclosure& x) { return raised(std::abs(x.high) * u + x.radius); };
  for (std::size_t i = 0; const auto& [real, imag] : integrate_waves(rows, recipe, principal_value))
    deliver(i++, judge(real.high, imag.high, std::max(lost(real), lost(imag)), control));
}

template <class Deliver>
void answer(ExpandedRows rows, const Recipe& recipe, const BoundFormula& formula,
            const Control& control, Deliver deliver) {
  if (!recipe.waves.empty())
    return answer_waves(rows, recipe, formula.principal_value, control, deliver);
  const std::optional<Time> norm = formula.norm;
  if (norm && recipe.den.size > 0) return answer_band(rows, recipe, *norm, control, deliver);
  const landen::Options options = share_of(control, recipe.periods.size > 0 ? 2 : 0);
  const std::vector<landen::Result> real =
      norm ? rows.norms(*norm, options) : rows.integrals(recipe.num, options);
  std::vector<landen::Result> imag;
  if (recipe.imag_num.size > 0) imag = rows.integrals(recipe.imag_num, options);
  for (std::size_t i = 0; i < real.size(); ++i) {
    deliver(i, imag.empty() ? judge(real[i].value, 0, real[i].error, control)
                            : judge(real[i].value, imag[i].value,
                                    std::max(real[i].error, imag[i].error), control));
  }
}

// False unless each exponent is exactly a double.
bool read_shape(const BoundFormula& formula, std::span<const Column> columns, std::size_t row,
                Shape& shape) {
  shape.complex_columns.clear();
  for (const std::size_t column : formula.binding.columns) {
    if (columns[column].is_complex(row)) shape.complex_columns.push_back(column);
  }
  shape.exponents.clear();
  for (const std::size_t column : formula.exponents) {
    const auto [high, low, radius] = enclose_cell(columns[column].real, row);
    if (low != 0 || radius != 0 || !std::isfinite(high)) return false;
    shape.exponents.push_back(high);
  }
  return true;
}

bool is_one_shape(const BoundFormula& formula, std::span<const Column> columns) {
  return std::ranges::all_of(
             formula.exponents,
             [&](std::size_t column) { return columns[column].real.stride == 0; }) &&
         std::ranges::all_of(formula.binding.columns, [&](std::size_t column) {
           return columns[column].imag.decimals == nullptr;
         });
}

}  // namespace

std::size_t QuickPath::rows_at_once(std::span<const Column> columns) const {
  constexpr std::size_t least = 8;
  constexpr std::size_t most = 1024;
  if (!is_one_shape(formula_, columns)) return most / 8;  // The degrees are not known yet.
  Shape shape;
  if (!read_shape(formula_, columns, 0, shape)) return most;
  const auto recipe = recipe_for(shape);
  if (!*recipe) return most;
  // The work on a row grows with the square of its coefficients.
  const std::size_t size = (*recipe)->circuit.outputs.size();
  return std::clamp(most * 256 / (size * size) / least * least, least, most);
}

std::shared_ptr<const std::optional<Recipe>> QuickPath::recipe_for(const Shape& shape) const {
  constexpr std::size_t most_recipes = 256;
  const std::lock_guard lock(mutex_);
  if (const auto found = recipes_.find(shape); found != recipes_.end()) return found->second;
  if (recipes_.size() == most_recipes) recipes_.clear();
  auto recipe = std::make_shared<const std::optional<Recipe>>(make_recipe(formula_, shape));
  return recipes_[shape] = std::move(recipe);
}

void QuickPath::solve(std::span<const Column> columns, std::size_t first, std::span<Answer> answers,
                      const Control& control) const {
  std::ranges::fill(answers, unsettled);
  if (control.options.rel_tol < u && control.options.abs_tol == 0) return;
  const auto solve_shape = [&](const Shape& shape, const RowList& rows) {
    const auto recipe = recipe_for(shape);
    if (!*recipe) return;
    answer(ExpandedRows(**recipe, columns, rows, control.options.instruction_set), **recipe,
           formula_, control,
           [&](std::size_t i, const Answer& found) { answers[rows[i] - first] = found; });
  };
  Shape shape;
  if (is_one_shape(formula_, columns)) {
    if (read_shape(formula_, columns, first, shape)) solve_shape(shape, {first, answers.size()});
    return;
  }
  std::map<Shape, std::vector<std::size_t>> groups;
  for (std::size_t row = first; row < first + answers.size(); ++row) {
    if (read_shape(formula_, columns, row, shape)) groups[shape].push_back(row);
  }
  for (const auto& [shared, rows] : groups) solve_shape(shared, {0, rows.size(), rows.data()});
}

}  // namespace landen::exact
