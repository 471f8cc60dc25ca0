// Closed forms, as a user of the command sees them. The values are from handbooks.
#include <nlohmann/json.hpp>

#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

namespace landen::testing {
namespace {

Run closed_form(const std::string& arguments) {
  return testing::run("landen " + arguments + " --closed-form");
}

// The formula, and then each condition.
std::string answer(const std::string& arguments) {
  const Run result = closed_form(arguments + " --json");
  if (result.exit_code != 0) return result.err;
  const nlohmann::json json = nlohmann::json::parse(result.out);
  std::string text = json[json.contains("squared") ? "squared" : "value"];
  for (const auto& condition : json["conditions"]) text += "; " + condition.get<std::string>();
  return text;
}

TEST(ClosedForm, GivesNoiseGains) {
  for (const auto& [system, expected] : {
           std::pair("'(2ζωs+ω²)/(s²+2ζωs+ω²)'", "ω*(4*ζ**2 + 1)/(4*ζ)"),
           {"--num b,c --den m,d,k", "(b**2*k + c**2*m)/(2*d*k*m)"},
           {"'1/(s^3+a*s^2+b*s+c)'", "a/(2*c*(a*b - c)); a*b - c > 0"},
           {"'K/(s(s+1)(s+2)+K)'", "3*K/(2*(6 - K)); 6 - K > 0"},
           {"'1/((s+a)(s+b))'", "1/(2*a*b*(a + b))"},
           {"'(s-a)/((s-a)(s+b))'", "1/(2*b)"},
           {"'1/((a-b)s+1)'", "1/(2*(a - b)); a - b > 0"},
           {"'1/(s^2+2ζ*w*s+w^2)' --set 'w=sqrt(k)'", "1/(4*k**(3/2)*ζ)"},
           {"'1/(s+a^3999+b^3998+3)'", "1/(2*(a**3999 + b**3998 + 3))"},
           {"'K/(Ts+1)'", "K**2/(2*T)"},
           {"'1/(s+ks)'", "1/(2*ks)"},
           {"'1/(T_1s+1)'", "1/(2*T_1)"},
           {"'1/(T1s+1)'", "1/(2*T1)"},
           {"'1/(sτ_1+1)'", "1/(2*τ_1)"},
           {"'1/(sT_1+1)'", "1/(2*T_1)"},
           {"'1/(s*T_s+1)'", "1/(2*T_s)"},
           {"'1/(s^2+a_1s+a_0)'", "1/(2*a_0*a_1)"},
           {"'1/(s^2+2ζω_ns+ω_n^2)'", "1/(4*ζ*ω_n**3)"},
           {"'1/((s+a)(s+b))' --set b=2p --set a=p", "1/(12*p**3)"},
           {"'1/(s+a*b)' --set b=2k", "1/(4000*a)"},
           {"'w^3/((s+w)(s^2+2cos(pi/3)*w*s+w^2))'", "w/3"},
           {"'1/(s+a*sin(-7pi/6)+b*cos(5pi/2)+c*cos(3pi/4)^2)'", "1/(a + c)"},
           {"'I/(j*s+x)'", "I**2/(2*j*x)"},
           {"-A '[0 1; -k/m -c/m]' -B '[0; 1/m]' -C 'eye(2)'", "(k + m)/(2*c*k*m)"},
           {"-A -a -B b -C 1", "b**2/(2*a)"},
           {"--discrete 'a*z/(z-1+a)'", "a/(2 - a); 2 - a > 0"},
           {"--discrete '1/(z^100-a)/z^1000'", "1/(1 - a**2); 1 - a > 0"},
           {"--discrete '(1-e^(-T/τ))/(z-exp(-T/τ))'", "(1 - exp(-T/τ))/(exp(-T/τ) + 1)"},
           {"--discrete '1/(z^5-r^5)'", "1/(1 - r**10); 1 - r > 0"},
           {"--taps --num a,b,c", "a**2 + b**2 + c**2"},
           {"--sos '[1 0 0 1 0 r^2]'", "1/(1 - r**4); 1 - r > 0"},
       }) {
    EXPECT_EQ(answer(std::string("h2 ") + system), expected);
  }
}

TEST(ClosedForm, GivesIntegrals) {
  for (const auto& [integrand, expected] : {
           std::pair("'1/(x^2+4x+15)'", "pi/sqrt(11)"),
           {"'1/(x⁴+2ax²+1)²' --from 0", "pi*(2*a + 3)/(8*sqrt(2)*(a + 1)**(3/2))"},
           {"'(x^2-2)/((x-sqrt(2))(x+sqrt(2))(x^2+a^2))'", "pi/a"},
           {"'1/(x^6+1)'", "2*pi/3"},
           {"'1/(x^2+a^2)^3' --from 0", "3*pi/(16*a**5)"},
           {"'1/(x^2+a^2)' --from 0 --to -inf", "-pi/(2*a)"},
           {"'1/(t^4+a)' --var t", "pi/(sqrt(2)*a**(3/4))"},
           {"'x/(x^2+a)^2'", "0"},
           {"'1/(t^2+1)'", "pi"},
           {"'(sqrt(3+2sqrt(2))-1-sqrt(2))/(x^2+1)'", "pi*(sqrt(2*sqrt(2) + 3) - sqrt(2) - 1)"},
           {"'1/(a_1x^2+1)'", "pi/sqrt(a_1)"},
           {"'1/(x^4+2)'", "pi/(2*2**(1/4))"},
           {"'1/(x^4+2)^2'", "3*pi/(8*2**(5/4))"},
           {"'1/(((a-b)x+1)^2+(a-b)^2)'", "pi/(a - b)**2; (a - b)**2 > 0"},
           {"'1/((x-tan(t))^2+1)'", "pi; cos(t)**2 > 0"},
           {"'1/abs(k-I*x^2+j*c*x)^2'", "pi/(c*k)"},
           {"'1/(a*x^2+b*x+c)'", "2*pi/sqrt(4*a*c - b**2); 4*a*c - b**2 > 0"},
           {"'1/(x^4-2a*x^2+1)'", "pi/sqrt(2*(1 - a)); 1 - a > 0"},
           {"'1/(x^2+(a-b)^2)'", "pi/sqrt((a - b)**2); (a - b)**2 > 0"},
           {"'1/((x^2+a)(x^2+b))'", "pi/(sqrt(a*b)*(sqrt(a) + sqrt(b)))"},
           {"'a*b/pi^2/((x^2+a^2)((x-c)^2+b^2))'", "(a + b)/(pi*((a + b)**2 + c**2))"},
           {"'abs(1/(k-m*x^2+j*c*x))^2'", "pi/(c*k)"},
           {"'abs(1/((i*x)^3+a(i*x)^2+b*i*x+c))^2'", "pi*a/(c*(a*b - c)); a*b - c > 0"},
           {"'1/((x-i*a)(x+i*b)^2)'", "-2*1j*pi/(a + b)**2"},
       }) {
    EXPECT_EQ(answer(std::string("integrate ") + integrand), expected);
  }
}

TEST(ClosedForm, PrintsEachSyntax) {
  const std::string system = "h2 'K/(τ₁*s+1-g)'";
  EXPECT_EQ(closed_form(system).out,
            "K/sqrt(2*τ₁*(1 - g))\nsquared (noise gain): K^2/(2*τ₁*(1 - g))\n"
            "for positive K, g, τ₁\nif 1 - g > 0\n");
  EXPECT_EQ(closed_form(system + " --latex").out,
            R"(\|G\|_2 = \frac{K}{\sqrt{2 \tau_{1} (1 - g)}},
\quad \|G\|_2^2 = \frac{K^{2}}{2 \tau_{1} (1 - g)},
\quad K, g, \tau_{1} > 0,
\quad 1 - g > 0
)");
  EXPECT_EQ(
      closed_form(system + " --json").out,
      R"json({"status":"ok","value":"K/sqrt(2*τ_1*(1 - g))","squared":"K**2/(2*τ_1*(1 - g))",)json"
      R"("conditions":["1 - g > 0"],"message":"for positive K, g, τ_1"})"
      "\n");
  EXPECT_EQ(closed_form("integrate '1/(x^4+2)^3' --latex").out,
            "\\frac{21 \\pi}{128 \\cdot 2^{5/4}}\n");
  EXPECT_THAT(closed_form("integrate '1/((a-b)x^4+c-d)'").out,
              ::testing::EndsWith("d\nif (a - b)*(c - d) > 0\n"));
  EXPECT_THAT(closed_form("h2 '1/(s-a)' --json").out, HasSubstr(R"("status":"divergent")"));
}

TEST(ClosedForm, SaysWhyThereIsNone) {
  for (const auto& [arguments, code, message] : {
           std::tuple("integrate '1/(x^2-a)'", 3, "'x^2 - a' has a root"),
           {"integrate '1/((x^6-3x^2+1)(x^4+x+a))'", 3, "'x^6 - 3*x^2 + 1' has a root"},
           {"integrate '1/((x^2+a-b)(x^2+b-a))'", 3, "has a root"},
           {"integrate '1/(x-a)^2' --from 0", 3, "'x - a' has a root"},
           {"integrate 'x/(x^2+a)'", 3, "too slowly"},
           {"h2 '1/(s^2+a)'", 3, "'s^2 + a'"},
           {"h2 '1/((s+k-2)(s+1-k))'", 3, "not stable"},
           {"h2 '1/(z-1-a)' --discrete", 3, "not stable"},
           {"h2 '(s+a)/(s+b)'", 3, "feedthrough"},
           {"integrate '1/(abs(9-k-x^2+i*x)^2*(x^4+x^2+k-9))'", 2, "no closed form was found"},
           {"h2 '1/(s+1)+abs(a-b)+a-b'", 2, "unless that cancels"},
           {"h2 '1/(T_1sC_1+1)'", 2, "--var"},
           {"integrate '1/(x^4+x+a)'", 2, "'x^4 + x + a'"},
           {"integrate '1/(x^2+x+a)' --from 0", 2, "not even"},
           {"integrate '1/(x^2+a)' --from 0 --to b", 2, "from '0' to 'b'"},
           {"integrate 'cos(x)/(x^2+a)'", 2, "cos"},
           {"integrate '1/(x^2+1)^m'", 2, "exponent"},
           {"integrate '1/(w^2+a)'", 2, "--var"},
           {"integrate '1/(x^2+a)' --digits 5", 2, "--digits"},
           {"integrate '1/(x^2+a)' --principal-value", 2, "--principal-value"},
           {"h2 '1/(s+a)' --to 1", 2, "--to"},
           {"h2 '1/(z+a)'", 2, "--discrete"},
           {"h2 '1/(s+i*a)'", 2, "complex"},
           {"h2 -A '[a b]' -B 1 -C 1", 2, "square"},
           {"h2 -A '-a*eye(17)' -B 'eye(17)' -C 'eye(17)'", 2, "16 states"},
           {"h2 --num 1 --den a,b,c,d,f,g,h,k,l,m,n", 2, "limit of 10"},
           {"h2 '1/(s+a)^300'", 2, "limit of 200"},
           {"h2 '1/(s+a+b+c+d)^1000'", 2, "limit on size"},
       }) {
    const testing::Run result = closed_form(arguments);
    EXPECT_EQ(result.exit_code, code) << arguments;
    EXPECT_THAT(result.err, HasSubstr(message)) << arguments;
    EXPECT_EQ(result.out, "");
  }
  EXPECT_THAT(closed_form("h2 '1/(s+1)' --latex --json").err, HasSubstr("excludes"));
  EXPECT_THAT(testing::run("landen h2 '1/(s+1)' --latex").err, HasSubstr("--closed-form"));
}

}  // namespace
}  // namespace landen::testing
