// Usage: flint PRIME DEGREE STRIDE. Tries every g with every STRIDE-th f, and prints the
// nanoseconds for each coprime pair and the number of those pairs.
#include <flint/nmod_poly.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    long prime = atol(argv[1]), degree = atol(argv[2]), stride = atol(argv[3]), lead = 1, count = 0;
    for (long at = 0; at < degree; at++) lead *= prime;
    nmod_poly_struct *polys = malloc(lead * sizeof *polys);
    for (long integer = lead; integer < 2 * lead; integer++) {
        if (integer % prime == 0) continue;
        nmod_poly_init(&polys[count], prime);
        for (long at = 0, rest = integer; rest > 0; at++, rest /= prime)
            nmod_poly_set_coeff_ui(&polys[count], at, rest % prime);
        count++;
    }
    nmod_poly_t gcd;
    nmod_poly_init(gcd, prime);
    long found = 0;
    clock_t start = clock();
    for (long f = 0; f < count; f += stride) {
        for (long g = 0; g < count; g++) {
            nmod_poly_gcd(gcd, &polys[f], &polys[g]);
            found += nmod_poly_is_one(gcd);
        }
    }
    printf("%f %ld\n", 1e9 * (clock() - start) / CLOCKS_PER_SEC / found, found);
}
