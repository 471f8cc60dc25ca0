/* Fails unless 1/(1 + x)^2 integrates to 1 over the positive axis. */
#include <landen/landen.h>
#include <math.h>

int main(void) {
  const double num[] = {1};
  const double den[] = {1, 2, 1};
  landen_result result;
  if (landen_integrate(num, 1, den, 3, 0, INFINITY, NULL, &result) != LANDEN_SUCCESS) return 1;
  return result.status == LANDEN_OK && fabs(result.value - 1) <= result.error ? 0 : 1;
}
