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
        const auto [least, most] = std::pair(view.extent().min[axis], view.extent().max[axis] + 1e-9);
        return upper ? std::pair(least, most) : std::pair(most, least);
    };
    const auto side = [=](auto& box) -> auto& { return (upper ? box.max : box.min)[axis]; };
    QObject::connect(slider, &QSlider::valueChanged, &view, [=, &view](int step) {
        Box3 clip = view.clip();
        const Box3 open = ScanView::noClip();
        side(clip) = step == clipSteps ? side(open) : std::lerp(ends().first, ends().second, 1.0 * step / clipSteps);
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

    for (int axis = 0; axis < 3; ++axis) {
        const QString name = axis == 2 ? Form::tr("Height") : QString("xy"[axis]);
        auto* pair = new QWidget;
        auto* row = new QHBoxLayout(pair);
        row->setContentsMargins({});
        for (const bool upper : {false, true}) {
            QSlider* slider = makeClipSlider(view, axis, upper);
            slider->setAccessibleName((upper ? Form::tr("%1 up to") : Form::tr("%1 from")).arg(name));
            slider->setToolTip(slider->accessibleName());
            row->addWidget(slider);
        }
        form.addRow(name, Form::tr("Slide inwards to cut the view from either side"), pair);
    }
    QPushButton* reset = form.addButton(Form::tr("Stop clipping"), Form::tr("Show all points again"),
                                        [&view] { view.setClip(ScanView::noClip()); });
    QObject::connect(&view, &ScanView::clipChanged, reset,
                     [reset, &view] { reset->setEnabled(view.clip() != ScanView::noClip()); });
}

} // namespace thermarover::gui
