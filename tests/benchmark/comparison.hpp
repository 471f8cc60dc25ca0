// Runs contenders through Google Benchmark, and prints their times as ratios within the run.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace landen::benchmarks {

struct Contender {
  std::string name;
  /// Does the work once, and returns how many items that was.
  std::function<double()> run;
  /// Judges the answers of the last run, in a few words.
  std::function<std::string()> judge{};
  /// Set for a contender that times itself: the seconds that the last run took.
  std::function<double()> own_time{};
  /// Whether at least half the answers of the last run were right. Unset, they count as such.
  std::function<bool()> is_mostly_right{};
};

/// One row of a table. The ratio is the time of the fastest peer over that of the first contender.
/// A peer that is mostly wrong only counts when all are, and then the ratio is in brackets. The
/// chart has the other ratios of the tables whose first contender is Landen.
struct Comparison {
  std::string table;
  std::string row;
  std::vector<Contender> contenders;
  double target = 0;          ///< The least ratio aimed for, or 0.
  bool is_slow = false;       ///< Then one repetition is enough.
  bool uses_threads = false;  ///< Then it is timed for longer, as an idle core is slow to wake.
};

void compare(Comparison comparison);

/// Takes Google Benchmark's flags, and --chart=FILE.svg.
int run_comparisons(int argc, char** argv);

/// A value that is made when it is first used, so that a filtered run skips the rest.
template <class T>
class Lazy {
 public:
  explicit Lazy(std::function<T()> make) : make_(std::move(make)) {}
  T& operator*() const {
    if (!*value_) value_->emplace(make_());
    return **value_;
  }
  T* operator->() const { return &**this; }

 private:
  std::function<T()> make_;
  std::shared_ptr<std::optional<T>> value_ = std::make_shared<std::optional<T>>();
};

void add_double_comparisons();
void add_digit_comparisons();
void add_fourier_comparisons();
void add_range_comparisons();
void add_kernel_comparisons();
void add_command_comparisons();

}  // namespace landen::benchmarks
