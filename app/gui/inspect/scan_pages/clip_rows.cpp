#include "gui/inspect/scan_pages/clip_rows.hpp"

#include <QHBoxLayout>
#include <QPushButton>
#include <QSlider>

namespace thermarover::gui {
namespace {

constexpr int clipSteps = 200;

/// Its steps count from the far side, so that the filled part of its groove is what it keeps. At the last it cuts
/// nothing.
QSlider* makeClipSlider(ScanView& view, int axis, bool upper) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setRange(0, clipSteps);
    slider->setInvertedAppearance(!upper);
    const auto ends = [=, &view] {
        const double least = view.extent().min[axis];
        const double most = view.extent().max[axis] + 1e-9;
        if (upper) {
            return std::pair(least, most);
        }
        return std::pair(most, least);
    };
    Point3 Box3::*const corner = upper ? &Box3::max : &Box3::min;
    const auto side = [=](auto& box) -> auto& { return (box.*corner)[axis]; };
    QObject::connect(slider, &QSlider::valueChanged, &view, [=, &view](int step) {
        Box3 clip = view.clip();
        const Box3 open = ScanView::noClip();
        if (step == clipSteps) {
            side(clip) = side(open);
        } else {
            const auto [far, near] = ends();
            side(clip) = std::lerp(far, near, 1.0 * step / clipSteps);
        }
        view.setClip(clip);
    });
    const auto follow = [=, &view] {
        const QSignalBlocker quiet(slider);
        const auto [far, near] = ends();
        slider->setValue(qRound(clipSteps * std::clamp((side(view.clip()) - far) / (near - far), 0.0, 1.0)));
    };
    QObject::connect(&view, &ScanView::clipChanged, slider, follow);
    follow();
    return slider;
}

} // namespace

void addClipRows(Form& form, ScanView& view) {
    const QStringList axisNames{"x", "y", Form::tr("Height")};
    for (int axis = 0; axis < 3; ++axis) {
        const QString& name = axisNames[axis];
        auto* pair = new QWidget;
        auto* row = new QHBoxLayout(pair);
        row->setContentsMargins({});
        const auto addSlider = [&](const QString& label, bool upper) {
            QSlider* slider = makeClipSlider(view, axis, upper);
            slider->setAccessibleName(label);
            slider->setToolTip(label);
            row->addWidget(slider);
        };
        addSlider(Form::tr("%1 from").arg(name), false);
        addSlider(Form::tr("%1 up to").arg(name), true);
        form.addRow(name, Form::tr("Slide inwards to cut the view from either side"), pair);
    }
    QPushButton* reset = form.addButton(Form::tr("Reset clipping"), Form::tr("Show all points again"),
                                        [&view] { view.setClip(ScanView::noClip()); });
    QObject::connect(&view, &ScanView::clipChanged, reset,
                     [reset, &view] { reset->setEnabled(view.clip() != ScanView::noClip()); });
}

} // namespace thermarover::gui
