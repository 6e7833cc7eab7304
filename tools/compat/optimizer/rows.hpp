#pragma once

#include "optimizer/support/rows.hpp"
