#pragma once

#include "gui/widgets/common/map_view.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/extension/formats.hpp"

/// What a click does on a sheet that is being opened.
namespace thermarover::gui {

/// Two clicks that mark a known length.
class MeasureTool : public MapTool {
public:
    explicit MeasureTool(std::function<void()> measured) : measured_(std::move(measured)) {}

    /// Zero until both ends have been clicked.
    double length() const {
        if (ends_.size() < 2) {
            return 0;
        }
        return distance(ends_[0], ends_[1]);
    }

    void rescale(double factor) {
        for (Point2& end : ends_) {
            end = end * factor;
        }
    }

    void hover(const Pointer& pointer) override { pointer_ = pointer.position; }

    void click(const Pointer& pointer) override {
        if (ends_.size() == 2) {
            ends_.clear();
        }
        pointer_ = pointer.position;
        ends_.push_back(pointer_);
        measured_();
    }

    void paint(Canvas& canvas) override {
        Polyline line = ends_;
        if (line.size() == 1) {
            line.push_back(pointer_);
        }
        if (!line.empty()) {
            canvas.line(line, colours().selection, 2);
        }
        for (const Point2 end : ends_) {
            canvas.dot(end, 5, Qt::NoBrush, QPen(colours().selection, 2));
        }
    }

private:
    std::function<void()> measured_;
    Polyline ends_;
    Point2 pointer_;
};

/// Lights up all lines like the one under the pointer, and reports a click on it.
class LayerTool : public MapTool {
public:
    LayerTool(const std::vector<LayerSummary>& layers, std::function<void(const LayerSummary&)> picked)
        : layers_(layers), picked_(std::move(picked)) {}

    void hover(const Pointer& pointer) override {
        lit_.clear();
        double nearest = pointer.reach;
        for (const LayerSummary& layer : layers_) {
            for (const Polyline& line : layer.lines) {
                if (const double away = line.empty() ? infinity : distanceToLine(pointer.position, line);
                    away < nearest) {
                    nearest = away;
                    lit_ = layer.name;
                }
            }
        }
    }

    void click(const Pointer& pointer) override {
        hover(pointer);
        if (const auto layer = std::ranges::find(layers_, lit_, &LayerSummary::name); layer != layers_.end()) {
            picked_(*layer);
        }
    }

    void paint(Canvas& canvas) override {
        if (const auto layer = std::ranges::find(layers_, lit_, &LayerSummary::name); layer != layers_.end()) {
            for (const Polyline& line : layer->lines) {
                canvas.line(line, colours().selection, 1.5);
            }
        }
    }

private:
    const std::vector<LayerSummary>& layers_;
    std::function<void(const LayerSummary&)> picked_;
    std::string lit_;
};

} // namespace thermarover::gui
