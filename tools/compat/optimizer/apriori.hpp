#pragma once

#include "optimizer/paper/apriori.hpp"
