#pragma once
#include <cstdlib>
#include <string>
#define TUNE(i, d)                                                                                                     \
    ([] {                                                                                                              \
        static const double v = std::getenv("T" #i) ? std::atof(std::getenv("T" #i)) : (d);                            \
        return v;                                                                                                      \
    }())
