#include "exact/text/si_prefix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "exact/text/scanner.hpp"

namespace landen::exact {
namespace {

struct Prefix {
  std::string_view letters;
  int exponent;
};

// "Meg" is SPICE's. K is left out, since it may be kelvin.
constexpr std::array<Prefix, 13> prefixes{{{"Meg", 6},
                                           {"meg", 6},
                                           {"MEG", 6},
                                           {"f", -15},
                                           {"p", -12},
                                           {"n", -9},
                                           {"u", -6},
                                           {"μ", -6},
                                           {"m", -3},
                                           {"k", 3},
                                           {"M", 6},
                                           {"G", 9},
                                           {"T", 12}}};

// Hz is left out, since dropping it could lose a factor of 2π.
constexpr std::array<std::string_view, 7> units{"", "Ω", "ohm", "Ohm", "F", "H", "s"};

bool is_in_exponent(const Tokens& tokens, std::size_t i) {
  while (i > 0 && tokens[i - 1].is_sign()) --i;
  return i > 0 && tokens[i - 1].is("^");
}

}  // namespace

std::optional<Prefixed> read_prefixed(std::string_view text) {
  const std::string plain = plain_letters(trim(text));
  Scanner in(plain, plain);
  std::string decimal = is_minus(in.peek()) ? "-" : "";
  if (is_minus(in.peek()) || in.peek() == '+') in.take();
  const std::string_view whole = in.take_while(is_digit);
  const bool has_point = in.skip(".");
  std::string_view fraction = in.take_while(is_digit);
  if (whole.empty() && fraction.empty()) return std::nullopt;
  in.take_while(is_space);
  for (const auto& [letters, exponent] : prefixes) {
    if (!in.skip(letters)) continue;
    // In 4k7 the prefix stands for the point too. But 1f0 is how Julia writes an exponent.
    if (!has_point && letters != "f") fraction = in.take_while(is_digit);
    if (std::ranges::find(units, in.rest()) == units.end()) break;
    decimal += fmt::format("{}{}{}e{}", whole.empty() ? "0" : whole, fraction.empty() ? "" : ".",
                           fraction, exponent);
    return Prefixed{decimal, std::string(letters)};
  }
  return std::nullopt;
}

std::string expand_prefixes(std::string_view source, const NameSet& keys,
                            std::vector<std::string>& notes) {
  const Tokens tokens = tokenize(source);
  const auto is_free = [&](std::size_t i) {
    return tokens[i].is_name() && !keys.contains(name_key(tokens[i].text));
  };
  std::string expanded;
  std::size_t copied = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (!tokens[i].is_number() || !is_free(i + 1) || is_in_exponent(tokens, i)) continue;
    // A Greek letter is a token of its own, so µF and kΩ are two.
    for (std::size_t last = is_free(i + 2) ? i + 2 : i + 1; last > i; --last) {
      const std::string_view text =
          source.substr(tokens[i].offset, tokens[last].end - tokens[i].offset);
      const std::optional<Prefixed> prefixed = read_prefixed(text);
      if (!prefixed || keys.contains(name_key(prefixed->letters))) continue;
      expanded += source.substr(copied, tokens[i].offset - copied);
      expanded += prefixed->decimal;
      copied = tokens[last].end;
      notes.push_back(fmt::format("{} is read as {}", quote(trim(text)), prefixed->decimal));
      break;
    }
  }
  return expanded += source.substr(copied);
}

}  // namespace landen::exact
