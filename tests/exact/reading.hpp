// What a text is read as, in a form that a test can spell out.
#pragma once

#include <landen/exact.hpp>
#include "exact/algebra/problem.hpp"
#include "tests/support/checks.hpp"

namespace landen::testing {

inline std::string spelled(const exact::Problem& problem, const exact::Limit& limit) {
  if (limit.infinity != 0) return limit.infinity < 0 ? "-inf" : "inf";
  const auto& [num, den] = limit.value;
  return problem.algebra.str(num) + (den == 1 ? "" : "/" + problem.algebra.str(den));
}

/// "numerator | denominator" in lowest terms, and then " on 0..1" unless the range is the line.
inline std::string expanded(const exact::Expression& expression,
                            const exact::Question& question = {}) {
  const exact::Problem problem = make_problem(bind_names(expression, question));
  const std::string range = spelled(problem, problem.from) + ".." + spelled(problem, problem.to);
  const bool is_default = range == (question.norm ? "0..inf" : "-inf..inf");
  return problem.algebra.str(problem.function.num) + " | " +
         problem.algebra.str(problem.function.den) + (is_default ? "" : " on " + range);
}

inline std::string expanded(std::string_view text, const exact::Question& question = {}) {
  return expanded(exact::parse_expression(text), question);
}

struct Reading {
  const char* text;
  const char* expected;
  std::vector<std::pair<std::string, std::string>> parameters{};
  const char* to = "inf";  ///< Any other range begins at 0.

  exact::Question within(exact::Question question) const {
    question.parameters = parameters;
    if (to != std::string_view("inf")) question.set_range_unless_line("0", to);
    return question;
  }
};

inline void expect_read(const std::vector<Reading>& readings, const exact::Question& scope = {}) {
  for (const Reading& reading : readings) {
    std::string found;
    const std::string message =
        refusal([&] { found = expanded(reading.text, reading.within(scope)); });
    EXPECT_EQ(found.empty() ? message : found, reading.expected) << reading.text;
  }
}

/// `expected` is a part of the message.
inline void expect_refused(const std::vector<Reading>& readings,
                           const exact::Question& scope = {}) {
  for (const Reading& reading : readings) {
    EXPECT_THAT(refusal([&] { expanded(reading.text, reading.within(scope)); }),
                HasSubstr(reading.expected))
        << reading.text;
  }
}

/// `expected` is a part of the only note, or empty if there is to be none.
inline void expect_noted(const std::vector<Reading>& readings, const exact::Question& scope = {}) {
  for (const Reading& reading : readings) {
    const std::vector<std::string> notes =
        bind_names(exact::parse_expression(reading.text), reading.within(scope)).notes;
    EXPECT_EQ(notes.size(), *reading.expected == '\0' ? 0U : 1U) << reading.text;
    for (const std::string& note : notes)
      EXPECT_THAT(note, HasSubstr(reading.expected)) << reading.text;
  }
}

}  // namespace landen::testing
