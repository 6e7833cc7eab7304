#pragma once

#include "optimizer/support/parallel.hpp"
