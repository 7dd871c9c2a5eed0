// Reads graph6 on up to 32 vertices, and finds each graph's independence polynomial and its least root in doubles.
// It proves nothing, and prints only a checksum.
#include <stdint.h>
#include <stdio.h>

static uint32_t rows[32];
static double binomial[33][33], coefficients[34];

// Adds the independent subsets of `set`, beside `taken` chosen vertices and `spare` ones that have no neighbour left.
static void count(uint32_t set, int taken, int spare) {
  for (;;) {
    int best = -1, most = 0;
    for (uint32_t rest = set; rest; rest &= rest - 1) {
      int v = __builtin_ctz(rest), degree = __builtin_popcount(rows[v] & set);
      if (degree == 0) set ^= 1u << v, spare++;
      else if (degree > most) best = v, most = degree;
    }
    if (best < 0) break;
    set ^= 1u << best;
    count(set & ~rows[best], taken + 1, spare);
  }
  for (int k = 0; k <= spare; k++) coefficients[taken + k] += binomial[spare][k];
}

// Newton's method, which from the left never overshoots.
static double root(int degree) {
  double x = 0, step = 1;
  for (int round = 0; round < 100 && step > 1e-13 * x; round++) {
    double value = 0, slope = 0;
    for (int k = degree; k >= 0; k--) slope = value - slope * x, value = coefficients[k] - value * x;
    x += step = value / slope;
  }
  return x;
}

int main(void) {
  for (int n = 0; n <= 32; n++)
    for (int k = 0; k <= n; k++) binomial[n][k] = k == 0 ? 1 : binomial[n - 1][k - 1] + binomial[n - 1][k];
  double checksum = 0;
  for (char line[128]; fgets(line, sizeof line, stdin);) {
    int n = line[0] - 63, bit = 0, degree = 0;
    if (n < 1 || n > 32) return 2;
    for (int v = 0; v < n; v++) {
      rows[v] = 0;
      for (int u = 0; u < v; u++, bit++) {
        uint32_t edge = (line[1 + bit / 6] - 63) >> (5 - bit % 6) & 1;
        rows[u] |= edge << v, rows[v] |= edge << u;
      }
    }
    for (int k = 0; k <= n + 1; k++) coefficients[k] = 0;
    count(UINT32_MAX >> (32 - n), 0, 0);
    while (coefficients[degree + 1] > 0) degree++;
    checksum += root(degree);
  }
  printf("%.6f\n", checksum);
}
