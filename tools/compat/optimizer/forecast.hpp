#pragma once

#include "optimizer/forecast/forecast.hpp"
