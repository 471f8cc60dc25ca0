#include "generator/print/cpp_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/circuit/proof.hpp"
#include "generator/print/cpp_function.hpp"

namespace landen::gen {
namespace {

std::string member(const char* name, const char* purpose, const Circuit& circuit) {
  if (circuit.outputs.empty()) return "";
  const bool has_scalars = std::ranges::any_of(circuit.input_ports, &Port::is_scalar);
  return fmt::format("\n  /// {} {}.\n  template <class T{}>\n  static void {}({}) {{\n{}  }}\n",
                     purpose, describe(circuit.cost()), has_scalars ? ", class Scalar" : "", name,
                     cpp_parameters(circuit), cpp_body(circuit, "    ", Constants::doubles));
}

std::string form_struct(const char* name, const char* comment, Form form, const Formula& formula) {
  const IntegratorCircuits kernels({form, formula.pair.p});
  prove_integrator(kernels, formula);
  const detail::MapRoundings roundings = kernels.roundings();
  return fmt::format(R"(/// {1}
template <int Degree>
struct {0};

template <>
struct {0}<{2}> {{
  static constexpr bool is_even = {3};
  /// The most roundings between an input and an output, whether or not products are fused.
  static constexpr int series_roundings = {4};
  static constexpr int expansion_roundings = {5};
  static constexpr int to_circle_roundings = {6};
  static constexpr int circle_roundings = {7};
)",
                     name, comment, formula.pair.p, form == Form::even, roundings.series,
                     roundings.expansion, roundings.to_circle, roundings.circle_product) +
         member("norm", "The series of H, from A and its mirror.", kernels.norm) +
         member("trace", "The series of dH[U].", kernels.trace) +
         member("pair", "The series of J[A, U].", kernels.pair) +
         member("expand_den", "From Lucas polynomials to powers.", kernels.expand_den) +
         member("expand_num", "From Fibonacci polynomials to powers.", kernels.expand_num) +
         member("expand_weighted", "As expand_den, for any c.", kernels.expand_weighted) +
         member("den_to_circle", "From powers to harmonics.", kernels.den_to_circle) +
         member("num_to_circle", "The same for a numerator.", kernels.num_to_circle) +
         member("den_size", "The norm of den_to_circle's magnitudes.", kernels.den_size) +
         member("num_size", "The same for a numerator.", kernels.num_size) +
         member("circle_norm", "H on the circle, from A and its mirror.", kernels.circle_norm) +
         member("circle_trace", "Half of dH[U] on the circle.", kernels.circle_trace) +
         member("circle_pair", "J[A, U] on the circle.", kernels.circle_pair) +
         member("circle_transposed", "The transpose of circle_trace.", kernels.circle_transposed) +
         "};\n";
}

}  // namespace

std::string table_header(std::string_view includes, std::string_view declarations) {
  return fmt::format(R"(// {} table -o generated
// SPDX-License-Identifier: MIT
#pragma once

{}namespace landen::generated {{

{}
}}  // namespace landen::generated
)",
                     banner, includes, declarations);
}

std::string kernel_file(Pair pair, const Circuit& step) {
  const Cost cost = step.cost();
  return fmt::format(R"(// {banner} kernel -p {p} -m {m}
// SPDX-License-Identifier: MIT
#ifndef LANDEN_GENERATED_P{p}_M{m}
#define LANDEN_GENERATED_P{p}_M{m}

namespace landen::generated {{

/// The rational Landen transformation of order {m} and degree {p} (Manna and Moll, arXiv:0808.2748):
/// J/H has the same integral over the real line as B/A.
///
/// Coefficients are highest power first: {den_size} in a and h, and {num_size} in b and j. The outputs may
/// overwrite the inputs. T needs copying, +, -, * and construction from int.
/// {cost}. Proved equal to H and J as polynomials.
template <class T>
void step_{name}(const T* a, const T* b, T* h, T* j) {{
{body}}}

template <int Degree, int Order>
struct Kernel;

template <>
struct Kernel<{p}, {m}> {{
  static constexpr int degree = {p};
  static constexpr int order = {m};
  static constexpr int multiplications = {multiplications};
  static constexpr int additions = {additions};

  template <class T>
  static void step(const T* a, const T* b, T* h, T* j) {{
    step_{name}(a, b, h, j);
  }}
}};

}}  // namespace landen::generated

#endif
)",
                     fmt::arg("banner", banner), fmt::arg("p", pair.p), fmt::arg("m", pair.m),
                     fmt::arg("den_size", pair.p + 1), fmt::arg("num_size", pair.p - 1),
                     fmt::arg("cost", describe(cost)), fmt::arg("name", pair.name()),
                     fmt::arg("body", cpp_body(step, "  ", Constants::converted)),
                     fmt::arg("multiplications", cost.multiplications),
                     fmt::arg("additions", cost.additions));
}

std::string integrator_file(const Formula& formula) {
  const std::string forms[] = {
      form_struct("Line", "B/A on the whole line, lowest power first.", Form::line, formula),
      form_struct("Even", "Even B/A, and ranges, with only the even powers stored.", Form::even,
                  formula)};
  return table_header("", fmt::format("{}", fmt::join(forms, "\n")));
}

std::string table_file(const std::vector<Pair>& pairs) {
  std::string includes;
  std::vector<std::string> kernels;
  for (const Pair pair : pairs) {
    includes += fmt::format("#include \"kernels/{}.hpp\"\n", pair.name());
    kernels.push_back(fmt::format("    Kernel<{}, {}>", pair.p, pair.m));
  }
  return table_header(includes + "\n",
                      fmt::format("template <class... Kernels>\nstruct KernelList {{}};\n\n"
                                  "using Table = KernelList<\n{}>;\n",
                                  fmt::join(kernels, ",\n")));
}

std::string integrator_table_file(const std::vector<int>& degrees) {
  std::string includes = "#include <utility>\n\n";
  for (const int degree : degrees)
    includes += fmt::format("#include \"integrator/p{}.hpp\"\n", degree);
  return table_header(
      includes + "\n",
      fmt::format("using IntegratorDegrees =\n    std::integer_sequence<int, {}>;\n",
                  fmt::join(degrees, ", ")));
}

}  // namespace landen::gen
