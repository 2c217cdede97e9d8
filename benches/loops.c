/* The loops that someone with a long search would write, for compare.py. Each prints what penney prints.
 *
 * usage: loops products RADIUS | loops lengths LAST
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The length in base -1+i, from the digits in base -4: a leading 1 is one digit, a 2 or 3 four. */
static inline int length(int64_t z) {
    const uint64_t mask = 0xCCCCCCCCCCCCCCCCu;
    int top = 63 - __builtin_clzll((((uint64_t)z + mask) ^ mask) | 1);
    return 2 * top + 1 + (top & 1);
}

static void products(int64_t radius) {
    long long cases = 0;
    for (int64_t x = -radius; x <= radius; x++)
        for (int64_t y = -radius; y <= radius; y++)
            cases += length(x * y) <= length(x) + length(y) + 4;
    printf("holds in all %lld cases\n", cases);
}

/* Backward division by X^2+4X+5, whose root is -2+i. */
static void lengths(int64_t last) {
    long long counts[128] = {0};
    for (int64_t n = 0; n <= last; n++) {
        int64_t a = n, b = 0;
        int digits = 0;
        do {
            int64_t q = a / 5 - (a % 5 < 0);
            a = b - 4 * q;
            b = -q;
            digits++;
        } while (a || b);
        counts[digits]++;
    }
    for (int digits = 0; digits < 128; digits++)
        if (counts[digits])
            printf("%d\t%lld\n", digits, counts[digits]);
}

int main(int count, char **words) {
    if (count != 3)
        return 2;
    (strcmp(words[1], "products") == 0 ? products : lengths)(atoll(words[2]));
    return 0;
}
