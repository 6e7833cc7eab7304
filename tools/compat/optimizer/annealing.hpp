#pragma once

#include "optimizer/joint/annealing.hpp"
