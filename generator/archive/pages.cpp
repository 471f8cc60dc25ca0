#include "generator/archive/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "generator/embedded.hpp"
#include "generator/print/cpp_files.hpp"
#include "generator/print/cpp_function.hpp"
#include "generator/print/formats.hpp"
#include "generator/print/formula_file.hpp"
#include "generator/print/notation.hpp"

namespace landen::gen {
namespace {

constexpr std::size_t most_terms_to_typeset = 1000;

constexpr Notation html_notation{"<i>{}</i><sub>{}</sub>",
                                 "<i>{0}</i><span class=stack><sup>{2}</sup><sub>{1}</sub></span>",
                                 "", "−"};

std::string page(std::string_view title, std::string_view root, std::string_view body) {
  return fmt::format(R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<link rel="stylesheet" href="{1}style.css">
<nav><a href="{1}index.html">All pairs</a> <a href="{1}conventions.html">Conventions and format</a>
<a href="{1}conventions.html#cite">How to cite</a></nav>
<main>
<h1>{0}</h1>
{2}</main>
</html>
)",
                     title, root, body);
}

// With commas between thousands, whatever the locale.
std::string grouped(std::size_t number) {
  return number < 1000 ? std::to_string(number)
                       : fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

std::string typeset(const Expansion& expansion) {
  if (expansion.term_count() > most_terms_to_typeset) {
    return "<p>These formulas are too long to read here. The downloads hold them in full.</p>\n";
  }
  std::string html;
  for (const auto& [letter, coefficients] : expansion.polynomials) {
    html += fmt::format(
        "<h2>{0}</h2>\n<p class=math><i>{1:c}</i>(<i>x</i>) = ∑<sub><i>k</i></sub> "
        "<i>{2}<sub>k</sub></i> <i>x</i><sup>{3}−<i>k</i></sup></p>\n",
        letter == 'h' ? "The new denominator" : "The new numerator", std::toupper(letter), letter,
        coefficients.size() - 1);
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      html += fmt::format("<p class=math><i>{}</i><sub>{}</sub> =", letter, i);
      // A line may break between terms, but not inside one.
      for (const Term& term : coefficients[i]) {
        const bool first = &term == coefficients[i].data();
        const char* sign = term.coefficient.sign() < 0 ? (first ? "−" : "− ") : (first ? "" : "+ ");
        const Term size{term.coefficient.abs(), term.factors};
        html += fmt::format(" <span>{}{}</span>", sign,
                            spell_sum({&size, 1}, expansion.pair.p, html_notation));
      }
      html += "</p>\n";
    }
  }
  return html;
}

std::string pair_page(const Expansion& expansion, Cost cost, const Files& downloads) {
  const Pair pair = expansion.pair;
  const auto download = [&](const std::string& path, std::string_view label) {
    return fmt::format("<li><a href=\"../{}\">{}</a> <small>{} kB</small></li>\n", path, label,
                       grouped((downloads.at(path).size() + 999) / 1000));
  };
  const std::string body = fmt::format(
      "<p><i>H</i> has {} terms and <i>J</i> has {}. The factored kernel takes {} multiplications "
      "and {} additions.</p>\n<ul class=downloads>\n{}{}{}</ul>\n{}",
      grouped(expansion.h().term_count()), grouped(expansion.j().term_count()),
      grouped(cost.multiplications), grouped(cost.additions), download(json_path(pair), "JSON"),
      download(text_path(pair), "Plain text"), download(kernel_path(pair), "C++ kernel"),
      typeset(expansion));
  return page(fmt::format("Degree {}, order {}", pair.p, pair.m), "../", body);
}

std::string grid(const std::vector<PairSummary>& pairs) {
  std::set<int> orders;
  std::map<int, std::map<int, std::string>> cells;
  for (const auto& [pair, h_terms, j_terms, cost] : pairs) {
    orders.insert(pair.m);
    cells[pair.p][pair.m] = fmt::format("<a href=\"{}\">{}<small>{}</small></a>", page_path(pair),
                                        grouped(cost.multiplications), grouped(h_terms + j_terms));
  }
  std::string html = "<div class=scroll><table class=grid>\n<tr><th></th>";
  for (const int m : orders) html += fmt::format("<th scope=col><i>m</i> = {}</th>", m);
  for (auto& [p, row] : cells) {
    html += fmt::format("</tr>\n<tr><th scope=row><i>p</i> = {}</th>", p);
    for (const int m : orders) html += "<td>" + row[m] + "</td>";
  }
  return html + "</tr>\n</table></div>\n";
}

}  // namespace

PairSummary summarise(const Expansion& expansion, const Circuit& step) {
  return {expansion.pair, expansion.h().term_count(), expansion.j().term_count(), step.cost()};
}

Files pair_files(const Expansion& expansion, const Circuit& step) {
  const Pair pair = expansion.pair;
  Files files;
  files[json_path(pair)] = print_formula_file(expansion);
  files[text_path(pair)] = print_text(expansion);
  files[kernel_path(pair)] = kernel_file(pair, step);
  files[page_path(pair)] = pair_page(expansion, step.cost(), files);
  return files;
}

Files front_files(const std::vector<PairSummary>& pairs) {
  const std::string citation(embedded::citation_bib);
  return {
      {"index.html", page("Rational Landen transformations", "",
                          std::string(embedded::introduction_html) + grid(pairs))},
      {"conventions.html",
       page("Conventions and file format", "",
            std::string(embedded::conventions_html) + "<pre>" + citation + "</pre>\n")},
      {"style.css", std::string(embedded::style_css)},
      {"LICENSE", std::string(embedded::license)},
      {"CITATION.bib", citation},
  };
}

}  // namespace landen::gen
