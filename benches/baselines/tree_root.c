// The least root of I(T,-x) for a tree in PACE format, by bisection in doubles. It proves nothing.
#include <stdio.h>
#include <stdlib.h>

static char *at;

static int number(void) {
  int value = 0;
  while (*at < '0' || *at > '9') at++;
  while (*at >= '0' && *at <= '9') value = 10 * value + *at++ - '0';
  return value;
}

// Whether every weight stays below 1. Each vertex comes before its parent, and the last has the parent n.
static int is_inside(double x, int n, const int *parent, double *product) {
  for (int v = 0; v <= n; v++) product[v] = 1;
  for (int v = 0; v < n; v++) {
    double weight = x / product[v];
    if (weight >= 1) return 0;
    product[parent[v]] *= 1 - weight;
  }
  return 1;
}

int main(int count, char **arguments) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  if (!file || fseek(file, 0, SEEK_END)) return 2;
  size_t size = ftell(file);
  rewind(file);
  at = calloc(size + 1, 1);
  if (fread(at, 1, size, file) != size) return 2;
  int n = number(), m = number();

  // A leaf's one neighbour is the exclusive or of all that it ever had.
  int *degree = calloc(n, sizeof(int)), *others = calloc(n, sizeof(int));
  while (m--) {
    int u = number() - 1, v = number() - 1;
    degree[u]++, degree[v]++, others[u] ^= v, others[v] ^= u;
  }
  int *order = malloc(n * sizeof(int)), *place = malloc(n * sizeof(int)), *parent = malloc(n * sizeof(int)), found = 0;
  for (int v = 0; v < n; v++)
    if (degree[v] <= 1) order[found++] = v;
  for (int next = 0; next < n - 1; next++) {
    int leaf = order[next], above = others[leaf];
    others[above] ^= leaf;
    if (--degree[above] == 1) order[found++] = above;
  }
  for (int step = 0; step < n; step++) place[order[step]] = step;
  for (int step = 0; step < n; step++) parent[step] = step < n - 1 ? place[others[order[step]]] : n;

  double lower = 0, upper = 1, *product = malloc((n + 1) * sizeof(double));
  while (upper - lower > 1e-13 * upper) {
    double middle = (lower + upper) / 2;
    if (is_inside(middle, n, parent, product)) lower = middle;
    else upper = middle;
  }
  printf("%.12f\n", 1 / upper);
}
