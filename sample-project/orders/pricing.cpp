#include "pricing.hpp"

#include <string>
#include <variant>

namespace shop
{
    Invoice price(const Order& order)
    {
        Invoice invoice;
        invoice.customer = order.customer;
        invoice.note = order.note;
        for (const Item& item : order.items)
            invoice.lines.push_back(
                {std::to_string(item.quantity) + " x " + item.name, item.quantity * item.unitCents});

        if (const auto* courier = std::get_if<Courier>(&order.delivery))
        {
            const json::integer_t fee = courier->speed == CourierSpeed::express ? 1200 : 490;
            invoice.lines.push_back({"Courier to " + courier->address.city, fee});
        }
        else invoice.lines.push_back({"Pickup at " + std::get<Pickup>(order.delivery).store, 0});

        for (const auto& line : invoice.lines) invoice.totalCents += line.cents;
        return invoice;
    }
}
