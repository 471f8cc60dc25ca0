#include "command/batch/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "exact/door/reading.hpp"

namespace landen::command {
namespace {

using exact::contains;
using exact::lower_case;
using exact::name_key;
using exact::quote;
using Names = std::vector<std::string>;

// Offers a header's cells to the formula as its columns. It is the formula that binds them.
class Matcher {
 public:
  Matcher(std::span<const std::string> header, exact::Question question)
      : header_(header), question_(std::move(question)) {
    for (std::size_t i = 0; i < header.size(); ++i)
      by_lower_name_[lower_case(exact::plain_letters(header[i]))].push_back(i);
  }

  HeaderMatch match_coefficients() && {
    // Fewer columns b than the degree calls for could be the high powers or the low ones.
    const std::size_t shortfall = !question_.norm ? 2 : question_.norm == Time::discrete ? 0 : 1;
    const std::size_t degree = last_index('a');
    const std::size_t num_degree = std::max(last_index('b'), degree - std::min(degree, shortfall));
    if (std::max(degree, num_degree) > exact::limits::degree) {
      return {by_lower_name_.count("a0"), std::nullopt,
              fmt::format("its degree is past the limit of {}", exact::limits::degree)};
    }
    const std::vector<exact::Expression> den = coefficients('a', degree);
    const bool has_den = match_.fault.empty();
    const std::vector<exact::Expression> num = coefficients('b', num_degree);
    if (match_.fault.empty()) return std::move(*this).match(ratio_of(num, den));
    match_.found = places_.size();
    if (places_.empty()) {
      match_.fault += "; name the coefficients a0, a1, … and b0, b1, …, or give --expr";
    } else if (has_den) {
      match_.fault +=
          fmt::format("; a0 to a{} need b0 to b{}, highest power first, with 0 for an absent power",
                      degree, num_degree);
    }
    return std::move(match_);
  }

  HeaderMatch match(const exact::Expression& function) && {
    written_ = names_written(function, question_);
    std::string stated = question_.variable;
    for (const std::string& name : function.arguments) {
      const bool has_value = is_set(name) || (name != "x" && std::ranges::count(header_, name) > 0);
      if (stated.empty() && !has_value) stated = name;
    }
    if (stated.empty() && !function.arguments.empty()) stated = function.arguments[0];
    usual_variable_ = !stated.empty() ? stated : contains(function.names(), "x") ? "x" : "";
    for (const std::string& name : written_) {
      if (!contains(question_.columns, name)) offer(name);
    }
    offer_the_rest();
    try {
      accept(exact::Formula(function, question_), !stated.empty());
    } catch (const std::invalid_argument& error) {
      explain(function, error.what());
    }
    return std::move(match_);
  }

 private:
  void complain(const std::string& problem) {
    if (match_.fault.empty()) match_.fault = problem;
  }

  // The highest k of a column named `letter` k, or 0.
  std::size_t last_index(char letter) const {
    std::size_t last = 0;
    for (const auto& [name, places] : by_lower_name_) {
      std::size_t index = 0;
      if (!name.starts_with(letter)) continue;
      const auto [end, error] = std::from_chars(name.data() + 1, name.data() + name.size(), index);
      if (error == std::errc() && end == name.data() + name.size()) last = std::max(last, index);
    }
    return last;
  }

  std::vector<exact::Expression> coefficients(char letter, std::size_t degree) {
    std::vector<exact::Expression> list;
    for (std::size_t k = 0; k <= degree; ++k) {
      const std::string name = fmt::format("{}{}", letter, k);
      if (!offer(name)) complain("it has no column " + quote(name));
      list.push_back({"", {{exact::Operation::Kind::name, name}}});
    }
    return list;
  }

  // Case is ignored, unless it tells two columns or two names apart.
  bool offer(const std::string& name) {
    const auto found = by_lower_name_.find(lower_case(name));
    if (found == by_lower_name_.end()) return false;
    std::vector<std::size_t> places = found->second;
    const auto differs = [&](std::size_t i) { return exact::plain_letters(header_[i]) != name; };
    const bool has_twin = std::ranges::any_of(written_, [&](const std::string& other) {
      return other != name && lower_case(other) == found->first;
    });
    if (has_twin || name == usual_variable_ ||
        (!written_.empty() && !std::ranges::all_of(places, differs))) {
      std::erase_if(places, differs);
    }
    if (places.empty()) return false;
    question_.columns.push_back(name);
    places_.push_back(places);
    return true;
  }

  // The formula knows more spellings of a name, such as omega_0 for ω₀, and that sRC may be s*R*C.
  void offer_the_rest() {
    Names words;
    exact::NameSet keys;
    for (const std::string& name : written_) {
      if (contains(question_.columns, name) || name == exact::list_variable) continue;
      words.push_back(name);
      keys.insert(name_key(name));
    }
    for (const std::string& name : header_) {
      const auto holds_it = [&](const std::string& word) {
        return !name.empty() && word.find(name) != std::string::npos;
      };
      if (contains(question_.columns, name) ||
          !(keys.contains(name_key(name)) || std::ranges::any_of(words, holds_it))) {
        continue;
      }
      question_.columns.push_back(name);
      places_.emplace_back();
      for (std::size_t i = 0; i < header_.size(); ++i) {
        if (header_[i] == name) places_.back().push_back(i);
      }
    }
    match_.found = places_.size();
  }

  bool is_set(const std::string& name) const {
    return std::ranges::any_of(question_.parameters,
                               [&](const auto& parameter) { return parameter.first == name; });
  }

  // The header is at fault if more columns would mend it.
  void explain(const exact::Expression& function, std::string refusal) {
    Names missing;
    for (const std::string& name : written_) {
      const auto is_alike = [&](const std::string& column) {
        return name_key(column) == name_key(name);
      };
      if (name != usual_variable_ && name != exact::list_variable && !is_set(name) &&
          std::ranges::none_of(question_.columns, is_alike)) {
        missing.push_back(name);
      }
    }
    if (usual_variable_.empty() && !missing.empty() && !contains(written_, exact::list_variable)) {
      const auto likely = std::ranges::find_if(missing, [](const std::string& name) {
        return name == "s" || name == "z" || name == "t";
      });
      missing.erase(likely == missing.end() ? missing.begin() : likely);
    }
    std::stable_partition(missing.begin(), missing.end(),
                          std::not_fn(exact::may_be_imaginary_unit));
    exact::Question wider = question_;
    wider.columns.insert(wider.columns.end(), missing.begin(), missing.end());
    try {
      const exact::Formula formula(function, wider);
      for (const std::size_t column : formula.used_columns()) {
        if (column < question_.columns.size()) continue;
        const bool says_more = refusal.find("--set") == std::string::npos &&
                               refusal.find("has no value\n") == std::string::npos;
        return complain("it has no column " + quote(wider.columns[column]) +
                        (says_more ? ", and " + refusal : ""));
      }
    } catch (const std::invalid_argument&) {  // NOLINT(bugprone-empty-catch): the first stands.
    }
    match_.fault = std::move(refusal);
    match_.is_headers_fault = false;
  }

  void accept(const exact::Formula& formula, bool is_variable_stated) {
    const std::string& variable = formula.variable();
    if (formula.used_columns().empty()) {
      match_.is_headers_fault = false;
      return complain(fmt::format(
          "--expr uses no column, with {} as its variable; a product of names needs '*'",
          quote(variable)));
    }
    // A table that happens to have a column x must not turn a missing one into the variable.
    if (!is_variable_stated && usual_variable_ == "x" && variable != "x" && !is_set("x")) {
      return complain(fmt::format("it has no column {}; if that is the variable, give --var {}",
                                  quote(variable), variable));
    }
    Job job{formula, {}, {}, formula.notes()};
    for (const std::vector<std::size_t>& places : places_) job.places.push_back(places[0]);
    for (const std::string& name : written_) job.keys.insert(name_key(name));
    job.keys.insert(name_key(variable));
    std::vector<bool> is_used(header_.size());
    for (const std::size_t column : formula.used_columns()) {
      const std::vector<std::size_t>& places = places_[column];
      const std::string& name = question_.columns[column];
      if (places.size() > 1) {
        return complain(fmt::format("columns {} and {} are both {}", places[0] + 1, places[1] + 1,
                                    quote(name)));
      }
      is_used[places[0]] = true;
      job.keys.insert(name_key(name));
      if (name == "i" || name == "j" || (name == "I" && header_[places[0]] != name)) {
        job.notes.push_back(fmt::format("{} is the column {}, and not the imaginary unit",
                                        quote(name), quote(header_[places[0]])));
      } else if (name == "e" && header_[places[0]] != name) {
        job.notes.emplace_back("'e' is the column 'E', and not Euler's number");
      }
    }
    for (std::size_t i = 0; i < header_.size(); ++i) {
      if (!is_used[i]) note_unused(header_[i], job.notes);
    }
    match_.job = std::move(job);
  }

  // These are passed through like any text, and so would seem to belong to the value beside them.
  void note_unused(const std::string& name, Names& notes) const {
    const std::string word = lower_case(name);
    if (is_set(name)) {
      notes.push_back(fmt::format("--set overrides the column {}", quote(name)));
    } else if (word == "pi") {
      notes.push_back(fmt::format("the column {} is not used, since that name is π", quote(name)));
    } else if (word == "from" || word == "to") {
      notes.push_back(
          fmt::format("the column '{0}' is not used; as a limit, it needs --{1} {0}", name, word));
    }
  }

  std::span<const std::string> header_;
  exact::Question question_;
  std::map<std::string, std::vector<std::size_t>> by_lower_name_;
  std::vector<std::vector<std::size_t>> places_;  // For each column offered: all that it could be.
  Names written_;
  std::string usual_variable_;  // The one that was stated, or x if the function has it.
  HeaderMatch match_;
};

}  // namespace

JobRequest::JobRequest(const Request& request)
    : question_(request.question(request.norms ? std::optional(request.time()) : std::nullopt)) {
  if (!request.expression) return;
  function_ =
      exact::in_place("--expr", [&] { return exact::parse_expression(*request.expression); });
}

HeaderMatch JobRequest::match(std::span<const std::string> header) const {
  Matcher matcher(header, question_);
  return function_ ? std::move(matcher).match(*function_) : std::move(matcher).match_coefficients();
}

}  // namespace landen::command
