#pragma once
#include <cstdlib>
#include <cstdio>
#define TUNE(name, d) ([]{ static const double tuned_ = getenv(name) ? atof(getenv(name)) : (d); return tuned_; }())
