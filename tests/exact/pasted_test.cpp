// Displays, LaTeX and code, as they are pasted.
#include <sstream>

#include "tests/exact/reading.hpp"
#include "tests/support/process.hpp"

namespace landen::exact {
namespace {

using testing::HasSubstr;
using testing::refusal;

using testing::expanded;
using testing::expect_noted;
using testing::expect_read;
using testing::expect_refused;

constexpr const char* resonance = "20 | 5*s^2 + 2*s + 20";
constexpr const char* cauchy = "1 | x^2 + 1";

TEST(Display, OfAContinuousSystemIsReadWithTheLinesAroundIt) {
  expect_read(
      {{">> G = tf(4, [1 0.4 4])\n\nG =\n \n         4\n  ---------------\n  s^2 + 0.4 s + 4\n \n"
        "Continuous-time transfer function.\nModel Properties\n>> ",
        resonance},
       {"Transfer function:\r\n       4\r\n---------------\r\ns^2 + 0.4 s + 4\r\n", resonance},
       {"<TransferFunction>: sys[0]\nInputs (1): ['u[0]']\nOutputs (1): ['y[0]']\n\n\n       4\n"
        "---------------\ns^2 + 0.4 s + 4\n",
        resonance},
       {"Transfer function 'G' from input 'u1' to output ...\n\n             4\n y1:  "
        "---------------\n      s^2 + 0.4 s + 4\n\nContinuous-time model.",
        resonance},
       {"TransferFunction{Continuous, SisoRational{Float64}}\n        4.0\n-------------------\n"
        "1.0s^2 + 0.4s + 4.0\n\nContinuous-time transfer function model",
        resonance},
       {"              4\nG(s) = ---------------\n       s^2 + 0.4 s + 4", resonance},
       {"G(s) =\n\n4\n-----\ns^2 + 0.4 s + 4", resonance},
       {"\t4\n\t_______________\n\ts^2 + 0.4 s + 4", resonance},
       {"   -5 (s+1)\n  -----------\n  (s+2) (s+3)\n\nContinuous-time zero/pole/gain model.",
        "-5*s - 5 | s^2 + 5*s + 6"},
       {"   1e04\n----------\ns + 2.5e-01", "40000 | 4*s + 1"},
       {"  s^2 + 1000000 s + 1000000000000000000\n                 + 1000000000000000000\n"
        "  ----------------------------------------\n  s^3",
        "s^2 + 1000000*s + 2000000000000000000 | s^3"}},
      {.norm = Time::continuous});
}

TEST(Display, OfADiscreteSystemIsRead) {
  expect_read(
      {{"1 + 0.5 z^-1\n------------\n1 - 0.9 z^-1", "10*z + 5 | 10*z - 9"},
       {"   1\n-------\nz - 0.5\n\ndt = 0.1\n", "2 | 2*z - 1"},
       {"ans =\n\n  1\n  -\n  z\n\nSample time: 0.1 seconds\nDiscrete-time transfer function.",
        "1 | z"},
       {"              1\n  z^(-2) * -------\n           z - 0.5\n\nSample time: unspecified",
        "2 | 2*z^3 - z^2"},
       {R"($$\frac{1}{z - 0.5}\quad dt = 0.1$$)", "2 | 2*z - 1"}},
      {.norm = Time::discrete});
  expect_refused({{"  1\n-----\nq + 2\n\nSample time: 1 seconds", "add --discrete"}},
                 {.norm = Time::continuous});
}

TEST(Display, WithRaisedExponentsIsRead) {
  expect_read({{"  1   \n------\n 2    \nx  + 1", cauchy},
               {"f = (sym)\n\n    1   \n  ──────\n   2    \n  x  + 1\n", cauchy},
               {"In[1]:= 1/(1+x^2)\n\n          1\nOut[1]= ------\n             2\n        1 + x\n",
                cauchy},
               {"         1\n(%o1)  ------\n        2\n       x  + 1", cauchy},
               {"   2\n1 x + 4 x + 15", "x^2 + 4*x + 15 | 1"},
               {"  1       2\n----- - -----\nx + 1   x + 2", "-x | x^2 + 3*x + 2"},
               {"    1    \n─────────\n        2\n⎛ 2    ⎞ \n⎝x  + 1⎠ ", "1 | x^4 + 2*x^2 + 1"}});
}

TEST(Display, ALongLineBrokenAtOperatorsIsNone) {
  expect_read({{"1/(x^2\n\t+ 1)", cauchy},
               {"1\n/\n(x^2 + 1)", cauchy},
               {"1/(\n  x^2 +\n  --1\n)", cauchy},
               {"x ·\n2\n- x", "x | 1"},
               {"(2\nx ---1)", "2*x - 1 | 1"}});
}

TEST(Display, ThatIsNotCertainIsRefused) {
  expect_refused(
      {{"1\n------\n2\nx  + 1", "cannot be read for certain"},
       {"2\nx  + 1", "cannot be read for certain"},
       {"2\n-1 x + 4", "cannot be read for certain"},
       {"1\n-\nx", "a minus sign or the bar"},
       {"1\n---\nx\n---\n2", "cannot be read for certain"},
       {"-----\nx + 1", "nothing stands over this bar"},
       {"\t 2\n\tx  + 1\n------\n3", "a tab"},
       {"  1\n-----\nx + 1\n\nInput delay: 2", "stands apart"},
       {"1 ------- x^2 + 1", "the bar of a fraction"},
       {R"('\n  1\n-----\ns + 1\n')", "print the string"},
       {"x + 1\nx^4 + 1", "no operator joins this line"},
       {"From input to output...\n       1\n 1:  -----\n     s + 1\n\n       1\n 2:  -----\n     s "
        "+ 2",
        "several inputs or outputs"},
       {"Input 1 to output 1:\n  1\n-----\ns + 1\n\nInput 2 to output 1:\n  1\n-----\ns + 2",
        "several inputs or outputs"}});
  expect_noted({{"(x+1)\n(x+2)", "the lines are multiplied"}, {"1/((x+1)\n(x+2))", ""}});
}

TEST(Latex, IsRead) {
  expect_read(
      {{R"(\frac{1}{x^2+1})", cauchy},
       {R"($$\dfrac 1{1+x^{2}}$$.)", cauchy},
       {R"(\[ f(x) = {1 \over 1+x^2} \tag{3} \])", cauchy},
       {R"(r'$\frac{1}{x^2\,+\;1}$')", cauchy},
       {R"("\\frac{1}{x^2+1}")", cauchy},
       {R"(\left(x \cdot x+1\right)^{-1})", cauchy},
       {R"(\frac12 \times \frac{2}{\bigl[{{x}^{2}}+1\bigr]})", cauchy},
       {R"(\begin{align*} f(x) &= \frac{2}{x^2+1} \\ &\quad - \frac{1}{x^2+1} \end{align*})",
        cauchy},
       {R"(\frac{\sqrt2 x}{\pi\sqrt{8}})", "x | 2*pi"},
       {R"(\frac{ax}{3\times10^{-2}})", "200*x | 3", {{"a", "2"}}},
       {R"(\frac{\omega^2_0}{\omega^2+{\omega}_{0}^{2}})", "9 | omega^2 + 9", {{"omega_0", "3"}}},
       {R"(x^n_0 \cdot x)", "8*x | 1", {{"x0", "2"}, {"n", "3"}}},
       {R"(\frac{R_\mathrm{L}}{1+sR_1C_{1}})",
        "5 | 6*s + 1",
        {{"R_L", "5"}, {"R1", "2"}, {"C_1", "3"}}},
       {R"(\frac{1}{1+RC x})", "1 | 7*x + 1", {{"RC", "7"}}},
       {R"(\frac{\varepsilon}{x-\bar{x}})", "2 | x - 3", {{"ε", "2"}, {"x_bar", "3"}}},
       {R"(H(s) = \frac{V_{out}(s)}{V_{in}(s)} = \frac{R}{R+sL})",
        "2 | 3*s + 2",
        {{"R", "2"}, {"L", "3"}}},
       {R"({\displaystyle f(x;\gamma )={\frac {1}{\pi \gamma \left[1+\left({\frac {x}{\gamma }}\right)^{2}\right]}}})",
        "2 | x^2*pi + 4*pi",
        {{"gamma", "2"}}}});
}

TEST(Latex, AnIntegralBringsItsVariableAndItsRange) {
  expect_read(
      {{R"(\int_0^\infty \frac{dx}{1+x^2} = \frac{\pi}{2}\ln e ?)", "1 | x^2 + 1 on 0..inf"},
       {R"(I=\int\limits^{1}_{-1/2} t+1 \,\mathrm{d}t.)", "t + 1 | 1 on -1/2..1"},
       {R"(F(x) = \int_0^x \frac{x\,du}{u+1})", "3 | u + 1 on 0..3", {{"x", "3"}}},
       {R"(-\frac{1}{2\pi}\int_{\mathbb{R}} \omega+1 \, d\omega)", "-omega - 1 | 2*pi"},
       {R"(\int_{-\infty}^{+\infty}\frac{dk}{2\pi}\,\frac{1}{k^2})", "1 | 2*k^2*pi"},
       {R"(\int_0^1 dx\, \frac{1}{x^2+1})", "1 | x^2 + 1 on 0..1"},
       {R"(\int_0^1 dx\,(1+x) x = 5/6)", "x^2 + x | 1 on 0..1"},
       {R"(\int_0^1 x \quad dx = 1/2)", "x | 1 on 0..1"},
       {"∫ 1/(x²+1) dx", "1 | x^2 + 1 on 0..2", {}, "2"}});
  expect_noted({{R"(\int \frac{dx}{x^2+1})", "the range is the whole line"}});
  expect_refused({{R"(\int_0^1 x\,dx)", "has its own limits", {}, "2"},
                  {R"(1+\int_0^1 x\,dx)", "constant factor"},
                  {R"(1/\int_0^1 x\,dx)", "constant factor"},
                  {R"(2^-\int_0^1 x\,dx)", "constant factor"},
                  {R"(\int_0^1 \frac{dx}{x+a} \; a=2)", "may define a name", {{"a", "2"}}},
                  {R"(\int_0^1 dx\, a x \qquad a \equiv 2)", "may define a name", {{"a", "2"}}},
                  {R"(\int_0^1 x\,dx+\int_1^2 x\,dx)", "one integral"},
                  {R"(x\int_0^1 x\,dx)", "outside its integral"},
                  {R"(\int_0^1 x\,dx+1)", "nothing after it"},
                  {R"(\int_0^1 \frac{dx}{x+1}+1)", "nothing after it"},
                  {R"(\int_0^10 x\,dx)", "needs braces"},
                  {R"(\int_0^\omega_c x\,dx)", "needs braces"},
                  {R"(\int_0 x\,dx)", "both limits"},
                  {R"(\int_0^{2T} x\,dx)", "'T' has no value"},
                  {R"(\frac{1}{1+x^2}\,dx)", "leave out the dx"},
                  {R"(\frac{dt}{1+t^2})", "leave out the dt"}});
}

TEST(Latex, WhatIsRefusedHasItsCause) {
  expect_refused({{R"(\frac{1}{1+x^2} \qquad (3))", "number of an equation"},
                  {R"(\frac{1}{x} \\ \frac{1}{x^2})", "no operator joins this line"},
                  {R"(2\frac{1}{2}x)", "mixed number"},
                  {R"(1/2\pi x)", "two readings"},
                  {R"(\sqrt[3]{2}x)", "only roots"},
                  {R"(\frac{\ln x}{x})", "ln is not rational"},
                  {R"(x \pm 1)", "two formulas"},
                  {R"(1+x+\cdots+x^9)", "leaves terms out"},
                  {R"(\sum_n x^n)", R"('\sum' is not known)"},
                  {R"(\frac{1}{x}, \quad x\in\mathbb{R})", "condition"},
                  {R"(\|x\|^2)", "a norm"},
                  {R"(0{,}5\cdot x)", "decimals take a point"},
                  {R"(\frac{1}{2}_3)", "must follow a name"},
                  {R"(\frac{1}{x)", "never closed"},
                  {"1/(𝑥2+1)", "LaTeX source"}});
}

TEST(Code, IsRead) {
  expect_read(
      {{">>> f = lambda x: 1/(1 + x**2)  # Cauchy", cauchy},
       {"def f(x: float) -> float:\n    # -----\n    return 1/(1 + np.square(x))\n", cauchy},
       {">>> def f(x):\n...     return 1/(1 + math.pow(x, 2))\n...\n", cauchy},
       {"```python\nf = 2/(1 + x**2) \\\r\n  - 1/(1 + x**2)\r\n```", cauchy},
       {"f = @(x) 1./(1 + x.^2); % Cauchy", cauchy},
       {">> f = @(x) 1./(1+x.^2)\n\nf =\n\n  function_handle with value:\n\n    @(x)1./(1+x.^2)\n",
        cauchy},
       {">> f = 2/(x^2+1) ...\n - 1/(x^2+1)", cauchy},
       {"function y = f(x)\n  y = 1./(1 + x.^2);\nend", cauchy},
       {"julia> f(x::Real) = 2/(1+x^2) -\n  1/(1+x^2)\nf (generic function with 1 method)", cauchy},
       {"julia> function f(x)\n    inv(1 + x^2)\n  end\nf (generic function with 1 method)",
        cauchy},
       {"f[x_?NumericQ] := 1/(1 + Power[x, 2]) (* Cauchy *)", cauchy},
       {"Function[{x}, 1/(1 + x^2)]", cauchy},
       {"f <- function(x) {\n  return(1/(1 + x^2))\n}", cauchy},
       {"f := x -> 1/(1 + x^2);", cauchy},
       {"return 1.0/(1.0 + std::pow(x, 2));", cauchy},
       {"u -> 1 ./ ((u .- 2) .^ 2 .+ 4)", "1 | u^2 - 4*u + 8"},
       {"lambda t: 1/(np.pi*(t + sympy.Rational(1, 2)))", "2 | 2*t*pi + pi"},
       {R"(1.5`*^3 \[Omega] Sqrt[4]/Pi)", "3000*omega | pi"},
       {"1_000*x/M_PI/%pi", "1000*x | pi^2"}});
}

TEST(Code, AnIntegerMayBeComputed) { expect_read({{"Integer(2**3-2.0)/x", "6 | x"}}); }

TEST(Code, NamesItsVariable) {
  expect_read({{"lambda t, x: t/x", "t | 2", {{"x", "2"}}},
               {"@(a, t) a./t", "2 | t", {{"a", "2"}}},
               {"f[y_, a_] := a y", "2*y | 1", {{"a", "2"}}},
               {"y[n] = x/n", "x | 2", {{"n", "2"}}},
               {"H(jw) = 1/w", "1 | w"}});
  expect_refused({{"lambda t: x/t", "since the variable is 't'"},
                  {"lambda t: 1/t", "is the variable, and cannot be set", {{"t", "2"}}}});
}

TEST(Code, ACallOfAnIntegratorBringsItsRange) {
  constexpr const char* half = "1 | x^2 + 1 on 0..inf";
  expect_read({{"value, error = scipy.integrate.quad(lambda x: 1/(1 + x**2), 0, np.inf)", half},
               {"q = integral(@(x) 1./(1 + x.^2), 0, Inf);", half},
               {"quadgk(x -> 1/(1 + x^2), 0, Inf)", half},
               {R"(NIntegrate[1/(1 + x^2), {x, 0, \[Infinity]}])", half},
               {"integrate(1/(1 + x^2), x, 0, inf);", half},
               {"integrate(function(x) {1/(1 + x^2)}, lower = 0, upper = Inf)", half},
               {"sp.integrate(x/t, (t, -1, x/4))", "2 | t on -1..1/2", {{"x", "2"}}}});
  expect_refused({{"quad(f, 0, 1)", "write the function out"},
                  {"quad(lambda x, a: a*x, 0, 1, args=(2,))", "an integrand and two limits"},
                  {"quadgk(x -> x, 0, 1, 2)", "an integrand and two limits"},
                  {"integral(@(x) x, 0, 1, 'RelTol', 1e-3)", "option"},
                  {"Integrate[x, x]", "an integrand and two limits"},
                  {"2*quad(lambda x: x, 0, 1)", "the whole formula"}});
}

TEST(Code, WhatIsRefusedHasItsCause) {
  expect_refused({{"den(a)/den(b)", "'den' is not a known function"},
                  {"G(s)/(s+1)", "'G' is not a known function"},
                  {"np.hypot(x, 1)", "'hypot' is not a known function"},
                  {"[[1, 2], [3, 4]]", "this is a list"},
                  {"tf([4], [1 0.4 4])", "--num and --den"},
                  {"x^2 + 1 = 0", "equation"},
                  {"x(x+1) = 2", "equation"},
                  {"a = 2; f = a/x", "several statements"},
                  {"def f(x):\n    a = 2\n    return a/x", "several statements"},
                  {">> a = 2;\n>> f = @(x) a./x;", "several statements"},
                  {">> a = 2\n>> -1/(1+x^2)", "second command"},
                  {"Integer(5/2)/x", "round"},
                  {"Integer(2.5)/x", "round"},
                  {"Integer(2**-1)/x", "round"},
                  {"lambda x, a=2: a/x", "default value"},
                  {"lambda x: p[1]*x", "an index"},
                  {"x.^2.^3", "two readings"},
                  {"x // 2", "rounds down"},
                  {"x % 2", "remainder"},
                  {"(x > 0)/x", "comparison"},
                  {"1/(1 + #^2) &", "pure function"},
                  {"x + 1.0d0", "exponent with e"},
                  {"self.a*x", "a dot"},
                  {"# nothing\n", "there is no formula"}});
}

// The script prints pairs: a function in plain text, and as one of SymPy's printers shows it.
TEST(SlowPasted, WhatSympyPrintsIsTheSameFunction) {
  const testing::Run run =
      testing::run(LANDEN_PYTHON " " LANDEN_SOURCE_DIR "/tests/exact/printed_forms.py " +
                   std::to_string(testing::cases(40)));
  ASSERT_EQ(run.exit_code, 0) << run.err;
  std::istringstream records(run.out);
  int count = 0;
  for (std::string plain, printed;
       std::getline(records, plain, '\f') && std::getline(records, printed, '\f'); ++count) {
    expect_read({{printed.c_str(), expanded(plain).c_str()}});
  }
  EXPECT_GE(count, testing::cases(40));
}

TEST(SecondReading, OfWhereAnArgumentEndsIsRefused) {
  const exact::Options values{.parameters = {{"a", "1"}, {"b", "2"}}};
  for (const char* text :
       {R"(\frac{\sin(a+b)x}{x})", "sin(a+b)x/x",
        R"(\frac{\cos\left(\frac{a}{b}\right)(x-1)}{x^2+1})", R"(\frac{ab\sin{\pi}x}{x})",
        R"(\frac{b\cos{x}a}{x^2+1})", R"(\frac{ab\sin(x-1)\pi}{x-1})", R"(\frac{ab\sin^22x}{x^2})",
        "a*b*(sin^22x)/x^2", R"(\frac{b\cos x\,a}{x^2+1})", "(e^-iωa)/(ω^2+b)",
        R"(\frac{e^ix}{x^2+ab})", "e^-i*x/(x^2+a*b)", "np.e**-a x*b", "√2π/(x^2+a*b)",
        R"(\frac{b\sin\pi x/(2a)}{x})", "√a b/(x^2+1)"}) {
    EXPECT_THAT(refusal([&] { exact::integrate_complex(text, values); }), HasSubstr("two readings"))
        << text;
  }
}

TEST(SecondReading, IsRuledOutByTheVariableOrTheBrackets) {
  for (const auto& [text, plain] :
       {std::pair(R"(\frac{\sin(x+1)x}{x^2+1})", "sin(x+1)*x/(x^2+1)"),
        {R"(\frac{\sin{x}x}{x^2+1})", "x*sin(x)/(x^2+1)"},
        {R"(\frac{\cos(2)x^2}{x^4+1})", "cos(2)*x^2/(x^4+1)"},
        {R"(\frac{\cos{\left(1+2 \right)} x^2}{x^4+1})", "cos(3)*x^2/(x^4+1)"},
        {R"(\frac{\sin{x}\cos{x}}{x})", "sin(x)*cos(x)/x"},
        {R"(\frac{\sin^2 2x}{x^2})", "sin(2x)^2/x^2"},
        {"sin^10(x)/x^2", "sin(x)^10/x^2"},
        {R"(\frac{\cos(1+2)e^{ix}}{x^2+1})", "cos(3)*exp(i*x)/(x^2+1)"},
        {"1/(x^2+√2x+1)", "1/(x^2+sqrt(2)*x+1)"}}) {
    EXPECT_EQ(exact::integrate_complex(text).value, exact::integrate_complex(plain).value) << text;
  }
}

TEST(Call, LosesNoArgument) {
  expect_refused(
      {{"quadgk(x -> 1/(x^2+a^2), a, 2a, Inf)", "two limits", {{"a", "1"}}},
       {"quad(@(x) 1./(a+x.^2), a, 5, 1e-6)", "two limits", {{"a", "1"}}},
       {"quad(lambda x: a/x, [a, 2, 3])", "two limits", {{"a", "1"}}},
       {"integrate(function(x) a/x, a, 2, 100)", "must be this function's", {{"a", "1"}}},
       {"quad(lambda a, x: a/x, 1, 2)", "is the variable", {{"a", "1"}}}});
  expect_refused({{R"(\int_0^1 xt\,dx)", "is over 'x', not 't'", {{"x", "1"}}}}, {.variable = "t"});
}

TEST(Call, ItsLimitsMustAgreeWithTheFlags) {
  const char* text = R"(\int_0^\infty \frac{dx}{1+x^2})";
  EXPECT_EQ(expanded(text, {.from = "0", .to = "oo"}), "1 | x^2 + 1 on 0..inf");
  for (const exact::Question& flags :
       {exact::Question{.from = "-inf"}, {.from = "1"}, {.to = "-inf"}, {.to = "9"}})
    EXPECT_THAT(refusal([&] { expanded(text, flags); }), HasSubstr("has its own limits"));
}

TEST(Display, DropsNoPartOfTheFormula) {
  expect_read({{">> f = @(x) x ... % first\n + 1", "x + 1 | 1"}, {">> x −\n 1", "x - 1 | 1"}});
  expect_refused({{"1 + x + ...\n + x^9", "leaves terms out"},
                  {"1 + x\n...\n + x^9", "leaves terms out"},
                  {"y *= 1/(x^2+1)", "equation"},
                  {"H(s) = G(s)^2, G(s) = 1/(s+1)", "','"},
                  {"H = G^2 where G = 1/(s+1)", "equation"},
                  {"f(x) = a/x^2, a = 2pi", "','"},
                  {"In[1]:= 1/(1+x^2)\n + 1/(1+x^4)", "rest of the command"},
                  {"In[1]:= Integrate[1/(1+x^2), {x, 0, 1}]\nOut[1]= Pi/4", "its result"},
                  {R"(\frac{1}{s+1}   (3))", "number of an equation"},
                  {R"(\int_0^1 \frac{dx}{1+x^2} \qquad \left(2-3\right))", "number of an equation"},
                  {"∫_0^2π x^2 dx", "needs braces"},
                  {"Transfer function: 1/(s+1)\n + 2/(s+3)", "':'"},
                  {">>> f\n(x+1)\n>>> g\n(x+2)", "second result"}});
}

}  // namespace
}  // namespace landen::exact
