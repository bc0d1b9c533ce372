// Dates as text: RFC 3339, with the six-digit years of ECMAScript. An instant is a count of microseconds since 1970.
#pragma once

#include <cstdint>
#include <string_view>

namespace ts2cpp::json::detail
{
    inline constexpr std::int64_t micros_per_second = 1'000'000;
    inline constexpr std::int64_t seconds_per_day = 86'400;

    /// A JavaScript Date reaches 100 million days to either side of 1970.
    inline constexpr std::int64_t farthest_second = 100'000'000 * seconds_per_day;
    inline constexpr const char* beyond_dates = "the date is beyond the range of a JavaScript Date";

    constexpr bool is_date(std::int64_t micros)
    {
        return micros >= -farthest_second * micros_per_second && micros <= farthest_second * micros_per_second;
    }

    constexpr std::int64_t divide_down(std::int64_t number, std::int64_t divisor)
    {
        return number / divisor - (number % divisor < 0 ? 1 : 0);
    }

    /// The day, counted from 1970, on which a month starts. Month 13 is the next January.
    constexpr std::int64_t first_day_of(std::int64_t year, std::int64_t month)
    {
        // In years that start in March, the leap day comes last, and five months always have 153 days.
        const std::int64_t years = month > 2 ? year : year - 1;
        const std::int64_t months = month > 2 ? month - 3 : month + 9;
        const std::int64_t leap_days = divide_down(years, 4) - divide_down(years, 100) + divide_down(years, 400);
        return 365 * years + leap_days + (153 * months + 2) / 5 - 719'468;
    }

    /// An instant in UTC, as toISOString() gives it, and with up to three more digits.
    class formatted_date
    {
    public:
        explicit formatted_date(std::int64_t micros)
        {
            const std::int64_t seconds = divide_down(micros, micros_per_second);
            const std::int64_t day = divide_down(seconds, seconds_per_day);
            const std::int64_t time = seconds - day * seconds_per_day;
            std::int64_t year = 1971 + divide_down(day * 400, 146'097); // Never too early.
            while (first_day_of(year, 1) > day) --year;
            std::int64_t month = 1 + (day - first_day_of(year, 1)) / 31; // Never too late.
            while (first_day_of(year, month + 1) <= day) ++month;

            if (year < 0 || year > 9999) text_[size_++] = year < 0 ? '-' : '+';
            put(year < 0 ? -year : year, size_ == 0 ? 4 : 6, '-');
            put(month, 2, '-');
            put(day - first_day_of(year, month) + 1, 2, 'T');
            put(time / 3600, 2, ':');
            put(time / 60 % 60, 2, ':');
            put(time % 60, 2, '.');
            std::int64_t fraction = (micros % micros_per_second + micros_per_second) % micros_per_second;
            std::size_t digits = 6;
            for (; digits > 3 && fraction % 10 == 0; --digits) fraction /= 10;
            put(fraction, digits, 'Z');
        }

        std::string_view view() const { return {text_, size_}; }

    private:
        void put(std::int64_t number, std::size_t digits, char after)
        {
            for (std::size_t i = digits; i != 0; --i, number /= 10)
                text_[size_ + i - 1] = static_cast<char>('0' + number % 10);
            size_ += digits;
            text_[size_++] = after;
        }

        char text_[sizeof "+275760-09-13T00:00:00.000000Z"] = {};
        std::size_t size_ = 0;
    };

    class date_parser
    {
    public:
        explicit date_parser(std::string_view text) : rest_(text) {}

        /// Returns why the text is no date, or else null.
        const char* parse(std::int64_t& micros)
        {
            std::int64_t seconds = day() * seconds_per_day;
            std::int64_t fraction = 0;
            if (take_one_of("Tt ") != '\0')
            {
                seconds += hours_and_minutes();
                expect(":");
                const std::int64_t second = number(2, 0, 60);
                if (take_one_of(".") != '\0') fraction = fraction_digits();
                if (rest_.empty() && is_well_formed_) return "the time needs Z or an offset such as +01:00";
                seconds += second - offset();
                // A leap second ends a day of UTC. The system clock has none, so it is the start of the next day.
                exists_ = exists_ && (second != 60 || seconds % seconds_per_day == 0);
            }
            if (!is_well_formed_ || !rest_.empty())
                return "expected a date such as 2026-01-31, 2026-01-31T23:59:59Z or 2026-01-31T23:59:59+01:00";
            if (!exists_) return "there is no such date or time";
            if (seconds < -farthest_second || seconds > farthest_second) return beyond_dates;
            micros = seconds * micros_per_second + fraction;
            return is_date(micros) ? nullptr : beyond_dates;
        }

    private:
        char take_one_of(std::string_view allowed)
        {
            if (rest_.empty() || allowed.find(rest_[0]) == std::string_view::npos) return '\0';
            const char found = rest_[0];
            rest_.remove_prefix(1);
            return found;
        }

        char expect(std::string_view allowed)
        {
            const char found = take_one_of(allowed);
            is_well_formed_ = is_well_formed_ && found != '\0';
            return found;
        }

        bool is_at_digit() const { return !rest_.empty() && rest_[0] >= '0' && rest_[0] <= '9'; }

        std::int64_t digit()
        {
            is_well_formed_ = is_well_formed_ && is_at_digit();
            if (!is_at_digit()) return 0;
            const char found = rest_[0];
            rest_.remove_prefix(1);
            return found - '0';
        }

        std::int64_t number(int digits, std::int64_t least, std::int64_t most)
        {
            std::int64_t found = 0;
            for (int i = 0; i < digits; ++i) found = found * 10 + digit();
            exists_ = exists_ && found >= least && found <= most;
            return found;
        }

        std::int64_t day()
        {
            const char sign = take_one_of("+-");
            const std::int64_t year = sign == '-' ? -number(6, 1, 999'999) : number(sign == '+' ? 6 : 4, 0, 999'999);
            expect("-");
            const std::int64_t month = number(2, 1, 12);
            expect("-");
            const std::int64_t first = first_day_of(year, month);
            return first + number(2, 1, first_day_of(year, month + 1) - first) - 1;
        }

        /// In seconds.
        std::int64_t hours_and_minutes()
        {
            const std::int64_t hours = number(2, 0, 23);
            expect(":");
            return hours * 3600 + number(2, 0, 59) * 60;
        }

        /// In microseconds. Further digits are cut off.
        std::int64_t fraction_digits()
        {
            std::int64_t unit = micros_per_second / 10;
            std::int64_t micros = digit() * unit;
            while (is_at_digit()) micros += digit() * (unit /= 10);
            return micros;
        }

        std::int64_t offset()
        {
            const char sign = expect("Zz+-");
            return sign == '+' ? hours_and_minutes() : sign == '-' ? -hours_and_minutes() : 0;
        }

        std::string_view rest_;
        bool is_well_formed_ = true;
        bool exists_ = true;
    };
}
