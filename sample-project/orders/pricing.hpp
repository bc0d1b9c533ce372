#pragma once

#include "order.hpp"

namespace shop
{
    /// One line for each item and one for the delivery, and their sum.
    Invoice price(const Order& order);
}
