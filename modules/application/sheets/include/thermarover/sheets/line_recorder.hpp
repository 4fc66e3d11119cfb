#pragma once

#include "thermarover/architect_plans/layers.hpp"

#include <QPaintDevice>
#include <QSizeF>
#include <memory>

namespace thermarover {

/// A surface to paint on that keeps the lines and areas as vectors, with a layer for each pen and each fill.
/// Text and pictures are left out.
class LineRecorder : public QPaintDevice {
public:
    /// Its size is in the sheet's own units. With `unitOnPaper` in metres, pens are named in millimetres.
    LineRecorder(QSizeF size, double unitOnPaper);
    LineRecorder(const LineRecorder&) = delete;
    LineRecorder& operator=(const LineRecorder&) = delete;
    ~LineRecorder() override;

    /// With y up from the sheet's lower edge. Throws InputError if there were too many to keep.
    std::vector<DrawingLayer> takeLayers();
    /// Whether pictures cover more than half of the box round all that was painted.
    bool isMostlyPicture() const;
    std::size_t pictureCount() const;

    QPaintEngine* paintEngine() const override;

protected:
    int metric(PaintDeviceMetric metric) const override;

private:
    class Engine;
    QSizeF size_;
    std::unique_ptr<Engine> engine_;
};

} // namespace thermarover
