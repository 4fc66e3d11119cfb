#pragma once

#include "command.hpp"

namespace thermarover::cli {

/// "COLUMN,ROW" of an image of this size.
Pixel pixelArgument(const std::string& text, int width, int height);

/// The options that draw measuring shapes on a thermogram.
class ShapeArguments {
public:
    void declare(CLI::App& command);
    /// Appends the shapes to those that an image has, in the order of their kinds, and marks the reference.
    void addTo(std::vector<ImageShape>& shapes, int width, int height) const;
    bool areGiven() const {
        return reference_ || std::ranges::any_of(shapes_, [](const auto& kind) { return !kind.second.empty(); });
    }

private:
    std::map<ImageShape::Kind, std::vector<std::string>> shapes_;
    std::optional<std::size_t> reference_;
};

/// The figures of each shape, as a JSON list and as a line each.
Outcome measurementsOf(const Grid<float>& temperatures, std::span<const ImageShape> shapes);
std::string textOf(const Statistics& summary);
Outcome proposalsOf(std::span<const Finding> proposals);

} // namespace thermarover::cli
