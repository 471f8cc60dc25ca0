#include "generator/print/agm_file.hpp"

#include <fmt/format.h>

#include "generator/formula/agm_schedule.hpp"
#include "generator/print/cpp_files.hpp"

namespace landen::gen {
namespace {

// For one word; for two at the usual tolerances, and at the tightest; for more; and for numbers
// with an exponent of their own. Each reach is about the longest that its number of steps allows.
constexpr AgmGoal goals[] = {{25, 44}, {38, 58}, {52, 90}, {106, 90}, {4096, 90}};
constexpr int quick_degree = 128;

std::string print(const TwoDoubles& x) {
  return fmt::format("{{{:a}, {:a}, {}}}", x.high, x.low, x.exponent);
}

std::string print(const AgmSchedule& schedule) {
  std::string text = fmt::format("    {{{},\n     {{\n", schedule.steps.size());
  for (const auto& [c, log2_scale] : schedule.steps)
    text += fmt::format("         {{{}, {}}},\n", print(c), log2_scale);
  return text + fmt::format("     }},\n     {},\n     {:a},\n     {}}},\n",
                            schedule.log2_truncation, schedule.deviation, print(schedule.constant));
}

std::string print(std::vector<double> powers) {
  std::erase(powers, 0.0);
  std::string text = "    {";
  for (std::size_t m = 0; m < powers.size(); ++m)
    text += fmt::format("{}{:a},", m % 4 == 0 ? "\n        " : " ", powers[m]);
  return text + "\n    },\n";
}

}  // namespace

std::string agm_file() {
  std::string schedules;
  std::string powers;
  std::size_t most_steps = 0;
  std::vector<int> reaches;
  for (const AgmGoal& goal : goals) {
    const AgmSchedule schedule = derive_agm_schedule(goal);
    reaches.push_back(goal.reach);
    schedules += print(schedule);
    most_steps = std::max(most_steps, schedule.steps.size());
    if (&goal != goals) continue;
    for (const AgmStep& step : schedule.steps) powers += print(powers_of(step.c, quick_degree));
  }
  return table_header("#include <landen/detail/two_doubles.hpp>\n\n",
                      fmt::format(R"(using detail::TwoDoubles;

/// Within 2^-105.
inline constexpr TwoDoubles four_pi{};

struct AgmStep {{
  TwoDoubles c;    ///< The step is t = x - c/x.
  int log2_scale;  ///< After it, the old t² is 2^log2_scale times the new one.
}};

/// The steps that take the weight 1/|t| of a range to 1/(1 + t²).
struct AgmSchedule {{
  int steps;
  AgmStep step[{}];
  int log2_truncation;  ///< The weight is cut off by at most 2^this times s + 1/s.
  double deviation;     ///< Its other changes stay within a factor of 1 + this.
  TwoDoubles constant;  ///< From the mean on the circle to the integral, within 2^-105.
}};

/// Their weights are right over 2^±r, for r = {}.
inline constexpr AgmSchedule agm_schedules[] = {{
{}}};

/// The powers of each c of the shortest schedule. Those that are not normal numbers are zero.
inline constexpr int quick_agm_degree = {};
inline constexpr double quick_agm_powers[][quick_agm_degree + 1] = {{
{}}};
)",
                                  print(four_pi()), most_steps, fmt::join(reaches, ", "), schedules,
                                  quick_degree, powers));
}

}  // namespace landen::gen
