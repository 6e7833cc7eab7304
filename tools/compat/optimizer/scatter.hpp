#pragma once

#include "optimizer/joint/scatter.hpp"
