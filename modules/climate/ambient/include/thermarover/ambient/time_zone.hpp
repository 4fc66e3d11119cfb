#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace thermarover {

/// The rules of a clock on the wall. Offsets are the seconds by which it is ahead of UTC.
class TimeZone {
public:
    /// This computer's.
    static TimeZone local();
    /// By a name such as "Europe/Berlin" in any letter case, "UTC+1" or "local". Nothing if there is no such zone.
    static std::optional<TimeZone> named(std::string_view name);
    /// The first name such as "Europe/Berlin" that a text has.
    static std::optional<TimeZone> mentionedIn(std::string_view text);
    /// Those of places, in order.
    static std::vector<std::string> allNames();

    const std::string& name() const { return name_; }
    double offsetAt(double unixTime) const { return offsetAt_(unixTime); }

    /// The Unix times at which the clock shows `clock`, the earlier first. There are two in the hour that autumn
    /// repeats, and none in the one that spring skips.
    std::vector<double> unixTimesOf(double clock) const;

private:
    TimeZone(std::string name, std::function<double(double)> offsetAt)
        : name_(std::move(name)), offsetAt_(std::move(offsetAt)) {}

    std::string name_;
    std::function<double(double)> offsetAt_;
};

/// The offset that a short name such as "CEST" stands for. Nothing for one that several zones share, such as "CST".
std::optional<double> offsetOfAbbreviation(std::string_view name);

/// Such as "UTC+05:30".
std::string nameOfOffset(double offset);

} // namespace thermarover
