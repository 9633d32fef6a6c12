/* Mariot's method for the orthogonal pairs of bipermutive rules on six cells: test the pairs whose
   generators differ in half their places. Complementing either rule and swapping the two each halve
   the work. Prints the seconds and the number of ordered pairs. */
#include <stdint.h>
#include <stdio.h>
#include <time.h>

enum { N = 5, ORDER = 1 << N, CELLS = ORDER * ORDER, INPUTS = ORDER / 2, RULES = 1 << (INPUTS - 1) };

static uint8_t squares[RULES][CELLS];

static int are_orthogonal(const uint8_t *a, const uint8_t *b) {
    uint32_t seen[ORDER] = {0};
    for (int cell = 0; cell < CELLS; cell++) {
        if (seen[a[cell]] >> b[cell] & 1) return 0;
        seen[a[cell]] |= 1u << b[cell];
    }
    return 1;
}

int main(void) {
    clock_t start = clock();
    for (int generator = 0; generator < RULES; generator++)
        for (int cell = 0; cell < CELLS; cell++)
            for (int i = 0; i < N; i++) {
                int inner = cell >> (i + 1) & (INPUTS - 1);
                squares[generator][cell] |= ((cell >> i ^ cell >> (i + N) ^ generator >> inner) & 1) << i;
            }
    long found = 0;
    for (int a = 0; a < RULES; a++)
        for (int b = 0; b < a; b++)
            if (__builtin_popcount(a ^ b) == INPUTS / 2) found += are_orthogonal(squares[a], squares[b]);
    printf("%f %ld\n", (double)(clock() - start) / CLOCKS_PER_SEC, 8 * found);
}
