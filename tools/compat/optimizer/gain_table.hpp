#pragma once

#include "optimizer/joint/gain_table.hpp"
