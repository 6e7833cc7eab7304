#pragma once

#include "sim/engine/random_streams.hpp"
