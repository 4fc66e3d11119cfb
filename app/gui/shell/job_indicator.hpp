#pragma once

#include "gui/session/job_runner.hpp"

#include <QWidget>

namespace thermarover::gui {

/// The running job's stage and progress, with Cancel. Hidden when there is none.
class JobIndicator : public QWidget {
    Q_OBJECT

public:
    /// See Session for the two kinds of background work.
    enum class Kind { Job, Computation };

    JobIndicator(JobRunner& jobs, Kind kind);
};

} // namespace thermarover::gui
