#include "exact/quick/quick_rows.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "exact/quick/fourier_rows.hpp"
#include "exact/quick/piece_sums.hpp"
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
  return {value, imag, error, is_ok ? Status::ok : Status::inaccurate};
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

// For each piece of a sum. If they cancel, all that a double holds is wanted of each.
landen::Options share_of_sum(const Recipe& recipe, const Control& control, bool cancels) {
  landen::Options options = share_of(control, 0);
  options.rel_tol = cancels ? 4 * u : std::max(options.rel_tol * 0.875, 4 * u);
  options.abs_tol *=
      cancels ? 0
              : 0.25 / static_cast<double>(std::max(recipe.parts[0].size(), recipe.systems.size()));
  return options;
}

template <class Deliver>
void answer_band(ExpandedRows& rows, const Recipe& recipe, Time time, const Control& control,
                 Deliver deliver) {
  // Any bound on the whole norm proves stability.
  const std::vector<landen::Result> whole =
      norms_of(rows, recipe, {0.25, 0, 1, control.options.instruction_set});
  for (const Recipe::Piece& band : recipe.parts[0]) rows.check_band(band, time);
  landen::Options options = share_of(control, 1);
  options.abs_tol *= options.abs_tol / static_cast<double>(recipe.systems.size());
  const std::vector<landen::Result> squares = integrate_pieces(rows, recipe.parts[0], options);
  for (std::size_t i = 0; i < squares.size(); ++i) {
    const landen::Result norm = root_of(squares[i]);
    deliver(i,
            std::isfinite(whole[i].error) ? judge(norm.value, 0, norm.error, control) : unsettled);
  }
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
            const Control& control, bool cancels, Deliver deliver) {
  if (!recipe.waves.empty())
    return answer_waves(rows, recipe, formula.principal_value, control, deliver);
  const std::optional<Time> norm = formula.norm;
  const auto& [real_part, imag_part] = recipe.parts;
  if (norm && !real_part.empty()) return answer_band(rows, recipe, *norm, control, deliver);
  const landen::Options options =
      recipe.is_sum() ? share_of_sum(recipe, control, cancels) : share_of(control, 0);
  const std::vector<landen::Result> real =
      norm ? norms_of(rows, recipe, options) : integrate_pieces(rows, real_part, options);
  std::vector<landen::Result> imag;
  if (!imag_part.empty()) imag = integrate_pieces(rows, imag_part, options);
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
  for (const int side : {0, 1}) {
    const std::optional<BoundFormula::BareLimit>& limit = formula.bare_limits[side];
    if (!limit || !formula.principal_value) continue;
    const double end = enclose_cell(columns[limit->column].real, row).high * limit->sign;
    shape.infinities[side] = int{end == infinity} - int{end == -infinity};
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
  const auto is_shared = [&](std::size_t column) { return columns[column].real.stride == 0; };
  for (const std::optional<BoundFormula::BareLimit>& limit : formula.bare_limits) {
    if (limit && formula.principal_value && !is_shared(limit->column)) return false;
  }
  return std::ranges::all_of(formula.exponents, is_shared) &&
         std::ranges::all_of(formula.binding.columns, [&](std::size_t column) {
           return columns[column].imag.decimals == nullptr;
         });
}

bool is_beyond_doubles(const landen::Options& options) {
  return options.rel_tol < u && options.abs_tol == 0;
}

template <class Condition>
std::vector<std::size_t> rows_where(const RowList& rows, Condition condition) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < rows.size; ++i) {
    if (condition(rows[i])) found.push_back(rows[i]);
  }
  return found;
}

}  // namespace

// Two terms are quicker together than apart.
QuickPath::QuickPath(const BoundFormula& formula) : formula_(formula) {
  const std::size_t terms = formula.terms.each.size();
  const bool is_rational = !formula.waves.has_waves;
  for (const bool by_terms : {terms > 2, terms <= 2}) {
    for (const bool takes_poles_out : {true, false}) {
      for (const bool is_moved : {false, true}) {
        if ((by_terms ? terms > 0 : terms == 0 || !formula.norm) &&
            (!takes_poles_out || (is_rational && (formula.principal_value || formula.norm))) &&
            (!is_moved || (is_rational && formula.norm != Time::continuous)))
          ways_.push_back({by_terms, is_moved, takes_poles_out});
      }
    }
  }
}

std::size_t QuickPath::rows_at_once(std::span<const Column> columns) const {
  constexpr std::size_t least = 8;
  constexpr std::size_t most = 1024;
  if (!is_one_shape(formula_, columns)) return most / 8;  // The degrees are not known yet.
  Shape shape;
  if (!read_shape(formula_, columns, 0, shape)) return most;
  for (const Way way : ways_) {
    const auto compiled = recipe_for(shape, way);
    const Recipe* recipe = std::get_if<Recipe>(compiled.get());
    if (recipe == nullptr) continue;
    // The work on a piece grows with the square of its coefficients.
    const std::size_t size = recipe->circuit.outputs.size();
    const std::size_t work =
        recipe->circuit.steps.size() / 16 +
        size * size / std::max({recipe->parts[0].size(), recipe->systems.size(), std::size_t{1}});
    return std::clamp(most * 256 / work / least * least, least, most);
  }
  return most;
}

std::shared_ptr<const QuickPath::Compiled> QuickPath::recipe_for(const Shape& shape,
                                                                 Way way) const {
  constexpr std::size_t most_recipes = 256;
  const std::lock_guard lock(mutex_);
  if (const auto found = recipes_.find({shape, way}); found != recipes_.end()) return found->second;
  if (recipes_.size() == most_recipes) recipes_.clear();
  Compiled compiled;
  try {
    compiled = make_recipe(formula_, shape, way);
  } catch (const NotQuick& obstacle) {
    compiled = obstacle;
  }
  return recipes_[{shape, way}] = std::make_shared<const Compiled>(std::move(compiled));
}

void QuickPath::solve(const Shape& shape, std::span<const Column> columns, RowList rows,
                      std::size_t first, std::span<Answer> answers, const Control& control) const {
  const auto is_open = [&](std::size_t row) { return answers[row - first].status != Status::ok; };
  std::vector<std::size_t> open;
  for (const Way way : ways_) {
    const auto compiled = recipe_for(shape, way);
    const Recipe* recipe = std::get_if<Recipe>(compiled.get());
    if (recipe == nullptr) continue;
    const auto attempt = [&](const RowList& some, bool cancels) {
      answer(ExpandedRows(*recipe, columns, some, control.options.instruction_set), *recipe,
             formula_, control, cancels,
             [&](std::size_t i, const Answer& found) { answers[some[i] - first] = found; });
    };
    attempt(rows, false);
    open = rows_where(rows, is_open);
    rows = {0, open.size(), open.data()};
    const std::vector<std::size_t> near = rows_where(rows, [&](std::size_t row) {
      return recipe->is_sum() && std::isfinite(answers[row - first].error);
    });
    if (!near.empty()) attempt({0, near.size(), near.data()}, true);
    open = rows_where(rows, is_open);
    rows = {0, open.size(), open.data()};
    if (open.empty()) return;
  }
}

void QuickPath::solve(std::span<const Column> columns, std::size_t first, std::span<Answer> answers,
                      const Control& control) const {
  std::ranges::fill(answers, unsettled);
  if (is_beyond_doubles(control.options)) return;
  Shape shape;
  if (is_one_shape(formula_, columns)) {
    if (read_shape(formula_, columns, first, shape))
      solve(shape, columns, {first, answers.size()}, first, answers, control);
    return;
  }
  std::map<Shape, std::vector<std::size_t>> groups;
  for (std::size_t row = first; row < first + answers.size(); ++row) {
    if (read_shape(formula_, columns, row, shape)) groups[shape].push_back(row);
  }
  for (const auto& [shared, rows] : groups)
    solve(shared, columns, {0, rows.size(), rows.data()}, first, answers, control);
}

const char* QuickPath::obstacle(std::span<const Column> columns, std::size_t row,
                                const landen::Options& options) const {
  if (options.rel_tol < 8 * u && options.abs_tol == 0)
    return "the tolerance is too near the spacing of doubles";
  const char* found = "doubles cannot expand a formula of this form";
  Shape shape;
  if (!read_shape(formula_, columns, row, shape)) return found;
  for (const Way way : ways_) {
    const auto compiled = recipe_for(shape, way);
    const NotQuick* refusal = std::get_if<NotQuick>(compiled.get());
    if (refusal == nullptr) {
      return formula_.principal_value
                 ? "their poles are not at simple factors written as x - w or x² - w², or their "
                   "values cancel"
                 : "their values cancel (an absolute tolerance helps then), or their poles are too "
                   "near the range or each other";
    }
    if (refusal->is_too_large) found = "the formula is too long or of too high a degree";
  }
  return found;
}

}  // namespace landen::exact
