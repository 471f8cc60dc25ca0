// Integrals of kinds that other tools get wrong. Each value was computed by residues and again by
// quadrature.
#include "tests/exact/digits.hpp"

namespace landen::testing {
namespace {

struct Known {
  const char* expression;
  const char* from;
  const char* to;
  std::string_view value;  // Empty when the integral does not exist.
};

TEST(KnownValues, AreRightTo28DigitsOrRightlyRefused) {
  const std::vector<Known> known{
      {"400*pi^2*x^2/(1600*pi^4*x^4-796*pi^2*x^2+100)", "0", "inf",
       "2.50000000000000000000000000000"},
      {"1/((3+x)^2+(1/2)^2)/((3-x)^2+(1/2)^2)", "-inf", "inf", "0.339631638225923593347312798192"},
      {"1/(pi*(1+(x-3)^2))", "-inf", "inf", "1.00000000000000000000000000000"},
      {"1/x^2", "-1", "inf", ""},
      {"1/x^3", "100", "10000000", "4.99999999950000000000000000000e-5"},
      {"2.06*(x+0.20)/(x+0.34)^2", "0", "1", "2.19223589366895282415591191628"},
      {"((0.025-2.925*x^2)^2+(1.05*x)^2)/(pi*(1+x^2)*(0.25+2.25*x^2)^2)", "-inf", "inf",
       "1.27000000000000000000000000000"},
      {"4*(8/(2320+3*x*(-96+3*x))+8/(1460+3*x*(-76+3*x))+6/(800+3*x*(-56+3*x))+4/(340+3*"
       "x*(-36+3*x))+1/(80+3*x*(-16+3*x)))/(9*pi)",
       "-inf", "inf", "1.00000000000000000000000000000"},
      {"x/(1+x^2)", "-inf", "inf", ""},
      {"12*(13*x^2-1)/(x^2+1)^14", "0", "inf", "-1.40223520744483009340091285205"},
      {"x^2/(x^6-2*x^5-2*x^4+4*x^3+3*x^2-4*x+1)", "-inf", "inf", "3.14159265358979323846264338328"},
      {"1/((1776860000^2+105660000^2-(0.1*10^9)^2-2*1776860000*x*10^9)^2+10^(-20))",
       "105660000/10^9", "(1776860000^2+105660000^2)/2/1776860000/10^9",
       "8.84029313955458853950970637316e-9"},
      {"16/(2*pi*((4-x^2)^2+(0.4*x)^2))", "-inf", "inf", "5.00000000000000000000000000000"},
      {"(-14*x^2-32)/(x^4+3*x^2+1)^2", "0", "inf", "-14.4711183459438963699021317650"},
      {"x/(x+1)^2", "0", "inf", ""},
      {"x^3/(1+4*x^2+6*x^4+4*x^6+x^8)", "0", "inf", "0.0833333333333333333333333333333"},
      {"1/(x^2+x+1)^3", "0", "inf", "0.306133050770763489152923670063"},
      {"1/(x^3-1)", "-inf", "inf", ""},
      {"1/(1+x^2)", "-100", "100", "3.12159332021646276204996315086"},
      {"1/(1+10*x)^2", "99.9", "inf", "1.00000000000000000000000000000e-4"},
  };
  for (const auto& [expression, from, to, value] : known) {
    const exact::Result result = exact::integrate(expression, {28, from, to});
    if (value.empty()) {
      EXPECT_EQ(result.status, Status::divergent) << expression;
    } else {
      EXPECT_TRUE(has_digits(result, parse_ball(std::string(value)), 28)) << expression;
    }
  }
}

}  // namespace
}  // namespace landen::testing
