// NTL's side of the benchmark. Each mode prints its nanoseconds for one item, then its answer.
//
//   ntl pairs DEGREE    tries every pair with GCD; an item is a coprime pair; the answer is their number
//   ntl mul | ntl gcd   on polynomials from standard input, two by two, as [c0 c1 ...]; the
//                       answer is the total number of terms in the results
//   ntl factor          on each of such polynomials; the answer is the number of distinct factors
#include <NTL/GF2XFactoring.h>

#include <chrono>
#include <iostream>
#include <string>
#include <vector>

using Clock = std::chrono::steady_clock;

static double nanoseconds_since(Clock::time_point start) {
    return std::chrono::duration<double, std::nano>(Clock::now() - start).count();
}

static void pairs(long degree) {
    std::vector<NTL::GF2X> all;
    for (long bits = (1L << degree) + 1; bits < 2L << degree; bits += 2) {
        all.emplace_back();
        for (long i = 0; i <= degree; i++) SetCoeff(all.back(), i, bits >> i & 1);
    }
    NTL::GF2X d;
    long found = 0;
    auto start = Clock::now();
    for (auto& f : all) {
        for (auto& g : all) {
            GCD(d, f, g);
            found += IsOne(d);
        }
    }
    std::cout << nanoseconds_since(start) / found << ' ' << found << '\n';
}

static std::vector<NTL::GF2X> read() {
    std::vector<NTL::GF2X> inputs;
    for (NTL::GF2X poly; (std::cin >> std::ws).peek() == '[' && std::cin >> poly;) inputs.push_back(poly);
    return inputs;
}

static void factor() {
    auto inputs = read();
    long factors = 0;
    auto start = Clock::now();
    for (auto& poly : inputs) factors += CanZass(poly).length();
    std::cout << nanoseconds_since(start) / inputs.size() << ' ' << factors << '\n';
}

static void operation(bool multiply) {
    auto inputs = read();
    std::vector<NTL::GF2X> results(inputs.size() / 2);
    long done = 0, terms = 0;
    auto start = Clock::now();
    while (nanoseconds_since(start) < 2e8) {
        for (size_t i = 0; i < results.size(); i++, done++) {
            if (multiply) mul(results[i], inputs[2 * i], inputs[2 * i + 1]);
            else GCD(results[i], inputs[2 * i], inputs[2 * i + 1]);
        }
    }
    double each = nanoseconds_since(start) / done;
    for (auto& result : results) terms += weight(result);
    std::cout << each << ' ' << terms << '\n';
}

int main(int argc, char** argv) {
    std::string mode = argc > 1 ? argv[1] : "";
    if (mode == "pairs" && argc == 3) pairs(std::stol(argv[2]));
    else if (mode == "mul" || mode == "gcd") operation(mode == "mul");
    else if (mode == "factor") factor();
    else return 2;
}
