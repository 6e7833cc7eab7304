#pragma once

#include "optimizer/paper/tabu_search.hpp"
