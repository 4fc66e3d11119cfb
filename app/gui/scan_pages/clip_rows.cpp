#include "gui/scan_pages/clip_rows.hpp"

#include <QHBoxLayout>
#include <QPushButton>
#include <QSlider>

namespace thermarover::gui {
namespace {

constexpr int clipSteps = 200;

/// At its outer end a slider cuts nothing.
QSlider* makeClipSlider(ScanView& view, int axis, bool upper) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setRange(0, clipSteps);
    const auto side = [=](auto& box) -> auto& { return (upper ? box.max : box.min)[axis]; };
    QObject::connect(slider, &QSlider::valueChanged, &view, [=, &view](int step) {
        Box3 clip = view.clip();
        const Box3 open = ScanView::noClip();
        side(clip) = step == (upper ? clipSteps : 0)
                         ? side(open)
                         : std::lerp(view.extent().min[axis], view.extent().max[axis], 1.0 * step / clipSteps);
        view.setClip(clip);
    });
    const auto follow = [=, &view] {
        const QSignalBlocker quiet(slider);
        const double span = std::max(view.extent().max[axis] - view.extent().min[axis], 1e-9);
        slider->setValue(
            qRound(clipSteps * std::clamp((side(view.clip()) - view.extent().min[axis]) / span, 0.0, 1.0)));
    };
    QObject::connect(&view, &ScanView::clipChanged, slider, follow);
    follow();
    return slider;
}

} // namespace

void addClipRows(Form& form, ScanView& view) {
    form.addHeading(Form::tr("Clipping box"));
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
