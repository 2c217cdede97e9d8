/* The loops that someone with a long search would write, for compare.py. Each prints what penney prints.
 *
 * usage: loops products RADIUS | loops squares RADIUS | loops table RADIUS | loops lengths LAST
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

/* One step of backward division of re + im*i by -1+i. Returns the digit. */
static inline int step(int64_t *re, int64_t *im) {
    int digit = (*re + *im) & 1;
    int64_t rest = *re - digit;
    *re = (*im - rest) >> 1;
    *im = -(rest + *im) >> 1;
    return digit;
}

static inline int digit_sum(int64_t re, int64_t im) {
    int sum = 0;
    while (re || im)
        sum += step(&re, &im);
    return sum;
}

/* Eight digits at a time. The eighth power of -1+i is 16, so they depend on re and im modulo 16. */
static struct {
    int8_t re, im, sum;
} eight[16][16];

static void fill_table(void) {
    for (int low_re = 0; low_re < 16; low_re++)
        for (int low_im = 0; low_im < 16; low_im++) {
            int64_t re = low_re, im = low_im;
            for (int place = 0; place < 8; place++)
                eight[low_re][low_im].sum += step(&re, &im);
            eight[low_re][low_im].re = re;
            eight[low_re][low_im].im = im;
        }
}

static inline int digit_sum_by_table(int64_t re, int64_t im) {
    int sum = 0;
    while (re || im) {
        int low_re = re & 15, low_im = im & 15;
        sum += eight[low_re][low_im].sum;
        re = (re >> 4) + eight[low_re][low_im].re;
        im = (im >> 4) + eight[low_re][low_im].im;
    }
    return sum;
}

/* The compiler cannot see that this is 0, so it has to work out every digit sum. */
static volatile int least;

static inline void squares(int64_t radius, int sum_of(int64_t, int64_t)) {
    const int bound = least;
    long long cases = 0;
    for (int64_t x = -radius; x <= radius; x++)
        for (int64_t y = -radius; y <= radius; y++)
            cases += sum_of(x * x - y * y, 2 * x * y) >= bound;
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
    int64_t size = atoll(words[2]);
    if (strcmp(words[1], "products") == 0) {
        products(size);
    } else if (strcmp(words[1], "squares") == 0) {
        squares(size, digit_sum);
    } else if (strcmp(words[1], "table") == 0) {
        fill_table();
        squares(size, digit_sum_by_table);
    } else {
        lengths(size);
    }
    return 0;
}
