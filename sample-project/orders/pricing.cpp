#include "pricing.hpp"

#include <string>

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

        json::match(
            order.delivery, [&](const Pickup& pickup) { invoice.lines.push_back({"Pickup at " + pickup.store, 0}); },
            [&](const Courier& courier) {
                const json::integer_t fee = courier.speed == CourierSpeed::express ? 1200 : 490;
                invoice.lines.push_back({"Courier to " + courier.address.city, fee});
            });

        for (const auto& line : invoice.lines) invoice.totalCents += line.cents;
        return invoice;
    }
}
