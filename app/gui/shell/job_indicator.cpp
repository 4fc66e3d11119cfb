#include "gui/shell/job_indicator.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace thermarover::gui {

JobIndicator::JobIndicator(JobRunner& jobs, Kind kind) {
    constexpr int steps = 1000;
    auto* stage = new QLabel;
    stage->setTextFormat(Qt::PlainText);
    auto* bar = new QProgressBar;
    bar->setRange(0, steps);
    bar->setTextVisible(false);
    bar->setFixedSize(160, 12);
    bar->setAccessibleName(tr("Progress"));
    auto* cancel = new QToolButton;
    cancel->setText(tr("Cancel"));
    if (kind == Kind::Job) {
        cancel->setShortcut(Qt::Key_Escape);
        cancel->setToolTip(tr("Stop the job and leave the project as it is (Esc)"));
        // Jobs are short and many, and the status bar should not jump with each.
        QSizePolicy policy = sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        setSizePolicy(policy);
    } else {
        // The user goes on editing meanwhile, so Escape stays with the tools.
        cancel->setAccessibleName(tr("Cancel the computation"));
        cancel->setToolTip(tr("Stop the computation. You can go on editing while it runs."));
    }
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(stage);
    row->addWidget(bar);
    row->addWidget(cancel);
    hide();

    connect(cancel, &QToolButton::clicked, &jobs, &JobRunner::cancel);
    connect(&jobs, &JobRunner::worked, this, &QWidget::hide);
    connect(&jobs, &JobRunner::progressed, this, [this, stage, bar](const QString& text, double fraction) {
        show();
        stage->setText(text);
        bar->setValue(static_cast<int>(fraction * steps));
    });
}

} // namespace thermarover::gui
