// Every typed reader.
#pragma once

#include "../read/read_collection.hpp"
#include "../read/read_scalar.hpp"
#include "../read/read_struct.hpp"
#include "../read/read_tuple.hpp"
#include "../read/read_value.hpp"
#include "../read/read_wrapper.hpp"
#include "../union/read_variant.hpp"
