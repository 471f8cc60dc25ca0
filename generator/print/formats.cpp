#include "generator/print/formats.hpp"

#include <fmt/format.h>

#include <array>
#include <cctype>

#include "generator/print/cpp_files.hpp"
#include "generator/print/formula_file.hpp"
#include "generator/print/notation.hpp"
#include "generator/print/wrap.hpp"

namespace landen::gen {
namespace {

// Parsers recurse once for each term of a sum, so long sums are added up in pieces.
constexpr std::size_t terms_per_statement = 100;

std::string heading(const Expansion& expansion, std::string_view format, std::string_view open,
                    std::string_view close = "") {
  const auto [p, m] = expansion.pair;
  const std::string lines[] = {
      fmt::format("{} formula -p {} -m {} --format {}{}", banner, p, m, format,
                  expansion.polynomials.size() > 2 ? " --steps" : ""),
      fmt::format("The rational Landen transformation of order {} and degree {} "
                  "(Manna and Moll, arXiv:0808.2748).",
                  m, p),
      "J/H has the same integral over the real line as B/A. Coefficients are highest power first."};
  std::string text;
  for (const std::string& line : lines) text += fmt::format("{} {}{}\n", open, line, close);
  return text;
}

// As "a0, a1, a2", by a format for the letter, the index, and the index counted from 1.
std::string list(char letter, int last, const char* format = "{}{}") {
  std::string text;
  for (int i = 0; i <= last; ++i) {
    text += (i > 0 ? ", " : "") + fmt::format(fmt::runtime(format), letter, i, i + 1);
  }
  return text;
}

// Statements that compute every h and j, by a format for the name, the operator and the piece.
std::string assignments(const Expansion& expansion, const Notation& notation, const char* format) {
  std::string text;
  for (const auto& [letter, coefficients] : expansion.polynomials) {
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      const char* assign = "=";
      for (const std::string& piece :
           spell_pieces(coefficients[i], terms_per_statement, expansion.pair.p, notation)) {
        const std::string name = fmt::format("{}{}", letter, i);
        text += wrap_sum(fmt::format(fmt::runtime(format), name, assign, piece), "        ") + "\n";
        assign = "+=";
      }
    }
  }
  return text;
}

std::string print_python(const Expansion& expansion) {
  const int p = expansion.pair.p;
  return heading(expansion, "python", "#") +
         fmt::format(
             "\n\ndef landen_{}(a, b):\n    [{}] = a\n    [{}] = b\n{}    return [{}], [{}]\n",
             expansion.pair.name(), list('a', p), list('b', p - 2),
             assignments(expansion, {"{}{}", "{}{}**{}", "*"}, "    {} {} ({})"), list('h', p),
             list('j', p - 2));
}

std::string print_julia(const Expansion& expansion) {
  const int p = expansion.pair.p;
  return heading(expansion, "julia", "#") +
         fmt::format(
             "\nfunction landen_{}(a, b)\n    ({},) = a\n    ({},) = b\n{}    return [{}], "
             "[{}]\nend\n",
             expansion.pair.name(), list('a', p), list('b', p - 2),
             assignments(expansion, plain_notation, "    {} {} ({})"), list('h', p),
             list('j', p - 2));
}

// gp compiles a whole function on its stack, which holds 8 MB by default. So a long formula is a
// list of short functions, each with the place that its value is added to.
std::string print_gp_in_parts(const Expansion& expansion) {
  const int p = expansion.pair.p;
  const std::string name = "landen_" + expansion.pair.name();
  const std::string variables = list('a', p) + ", " + list('b', p - 2);
  std::string text = heading(expansion, "gp", "\\\\") + fmt::format("\n{}_parts = List();\n", name);
  int place = 0;
  for (const NamedPolynomial& polynomial : expansion.polynomials) {
    for (const Sum& sum : polynomial.coefficients) {
      ++place;
      for (const std::string& piece : spell_pieces(sum, terms_per_statement, p, plain_notation)) {
        text += fmt::format("{{listput({}_parts, [{}, ({}) ->\n{}]);}}\n", name, place, variables,
                            wrap_sum("    " + piece, "    "));
      }
    }
  }
  return text + fmt::format(R"(
{0}(a, b) =
{{
    my(sums = vector({1}), values = concat(Vec(a), Vec(b)));
    for(i = 1, #{0}_parts,
        sums[{0}_parts[i][1]] += call({0}_parts[i][2], values));
    [sums[1..{2}], sums[{3}..{1}]];
}}
)",
                            name, 2 * p, p + 1, p + 2);
}

std::string print_gp(const Expansion& expansion) {
  constexpr std::size_t most_factors = 10'000;
  if (expansion.term_count() * expansion.pair.m > most_factors) return print_gp_in_parts(expansion);
  const int p = expansion.pair.p;
  const char* unpack = "{0}{1} = {0}[{2}]";
  return heading(expansion, "gp", "\\\\") +
         fmt::format(
             "\nlanden_{0}(a, b) =\n{{\n    my({1});\n    my({2});\n    my({3}, {4});\n{5}"
             "    [[{3}], [{4}]];\n}}\n",
             expansion.pair.name(), list('a', p, unpack), list('b', p - 2, unpack), list('h', p),
             list('j', p - 2), assignments(expansion, plain_notation, "    {} {} {};"));
}

std::string print_mathematica(const Expansion& expansion) {
  const auto [p, m] = expansion.pair;
  return heading(expansion, "mathematica", "(*", " *)") +
         fmt::format(
             "\nlandenP{0}M{1}[{{{2}}}, {{{3}}}] := Module[{{{4}, {5}}},\n{6}"
             "    {{{{{4}}}, {{{5}}}}}\n]\n",
             p, m, list('a', p, "{}{}_"), list('b', p - 2, "{}{}_"), list('h', p), list('j', p - 2),
             assignments(expansion, plain_notation, "    {} {} {};"));
}

std::string print_latex(const Expansion& expansion) {
  const Notation notation{"{}_{{{}}}", "{}_{{{}}}^{{{}}}", " "};
  const std::size_t terms_per_line = std::max(1, 12 / expansion.pair.m);
  std::string text = heading(expansion, "latex", "%") + "% Needs amsmath.\n\\allowdisplaybreaks\n";
  for (const auto& [letter, coefficients] : expansion.polynomials) {
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      // TeX holds a whole environment in memory, so a long one is split.
      constexpr std::size_t lines_per_environment = 200;
      std::size_t line = 0;
      text += fmt::format("\\begin{{align*}}\n{}_{{{}}} ={{}}", letter, i);
      for (const std::string& piece :
           spell_pieces(coefficients[i], terms_per_line, expansion.pair.p, notation)) {
        if (line > 0) {
          text +=
              line % lines_per_environment == 0 ? "\n\\end{align*}\n\\begin{align*}\n" : " \\\\\n";
        }
        text += (line++ > 0 && !piece.starts_with('-') ? "& + " : "& ") + piece;
      }
      text += "\n\\end{align*}\n";
    }
  }
  return text;
}

}  // namespace

std::string print_text(const Expansion& expansion) {
  std::string text = heading(expansion, "text", "#");
  for (const auto& [letter, coefficients] : expansion.polynomials) {
    text +=
        fmt::format("\n# {:c}(x), of degree {}\n", std::toupper(letter), coefficients.size() - 1);
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      const std::string sum = spell_sum(coefficients[i], expansion.pair.p, plain_notation);
      text += wrap_sum(fmt::format("{}{} = {}", letter, i, sum), "    ") + "\n";
    }
  }
  return text;
}

std::span<const Format> formats() {
  static constexpr std::array all{Format{"text", print_text, true},
                                  Format{"json", print_formula_file, true},
                                  Format{"latex", print_latex, true},
                                  Format{"gp", print_gp, false},
                                  Format{"python", print_python, false},
                                  Format{"julia", print_julia, false},
                                  Format{"mathematica", print_mathematica, false}};
  return all;
}

}  // namespace landen::gen
