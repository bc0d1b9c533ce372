// Every typed reader.
#pragma once

#include "../read/read_value.hpp"
#include "shape_of.hpp"
