#include "gui/shell/recovery.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/project/project_store.hpp"

#include <QDateTime>
#include <QFileInfo>
#include <QLocale>
#include <QMessageBox>
#include <QPushButton>
#include <QStandardPaths>

namespace thermarover::gui {

Recovery::Recovery(Session& session, QWidget* window) : QObject(window), session_(session), window_(window) {
    timer_.setSingleShot(true);
    timer_.setInterval(std::chrono::seconds(10));
    timer_.callOnTimeout(this, &Recovery::keepNow);
    connect(&session.document(), &Document::changed, this, &Recovery::follow, Qt::QueuedConnection);
    connect(&session.document(), &Document::saveStateChanged, this, &Recovery::follow);
    connect(&session.document(), &Document::replaced, this, &Recovery::discard);
}

Recovery::~Recovery() = default;

std::filesystem::path Recovery::root() {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation)) / "thermarover/unsaved";
}

bool Recovery::offer() {
    const std::optional<Autosave> found = Autosave::findAbandoned(root());
    if (!found) {
        return false;
    }
    const QDateTime time = QFileInfo(toQt(found->folder() / projectFileName)).lastModified();
    QString project = toQt(found->home());
    if (project.isEmpty()) {
        project = tr("a project");
    }
    QMessageBox box(QMessageBox::Question, "Thermarover",
                    tr("Thermarover ended with unsaved changes to %1. There is a copy of them from %2.")
                        .arg(project, QLocale().toString(time, QLocale::ShortFormat)),
                    QMessageBox::Discard, window_);
    box.setTextFormat(Qt::PlainText);
    QPushButton* recover = box.addButton(tr("Recover"), QMessageBox::AcceptRole);
    box.addButton(tr("Ask next time"), QMessageBox::RejectRole);
    box.setDefaultButton(recover);
    if (box.exec() == QMessageBox::Discard) {
        found->discard();
    } else if (box.clickedButton() == recover) {
        open(*found);
    }
    return box.clickedButton() == recover;
}

void Recovery::open(const Autosave& found) {
    session_.runInBackground(tr("Recovering"), [this, found](const Project&, const Progress& progress) {
        return [this, found, project = found.load(progress), home = found.home()] {
            Document& document = session_.document();
            ProjectLock lock;
            if (!home.empty()) {
                lock = lockIfUnused(home);
            }
            document.replace(project, home, lock);
            document.history().resetClean();
            autosave_ = found;
            Q_EMIT session_.message(Severity::Note, tr("The changes are recovered, and not yet saved."));
        };
    });
}

void Recovery::follow() {
    if (session_.document().isModified()) {
        if (!timer_.isActive()) {
            timer_.start();
        }
    } else if (autosave_) {
        writer_ = {};
        autosave_->withdraw();
    }
}

void Recovery::keepNow() {
    if (writing_) {
        timer_.start();
        return;
    }
    if (!session_.document().isModified()) {
        return;
    }
    const auto warn = [this](const QString& cause) {
        if (!warned_) {
            warned_ = true;
            Q_EMIT session_.message(Severity::Warning,
                                    tr("No copy of your changes can be kept, so save often. %1").arg(cause));
        }
    };
    try {
        if (!autosave_) {
            autosave_ = Autosave(root());
        }
    } catch (const InputError& error) {
        warn(error.what());
        return;
    }
    writing_ = true;
    writer_ = std::jthread([this, warn, autosave = *autosave_, project = session_.project(),
                            home = session_.document().folder()](const std::stop_token& stop) {
        try {
            const DataInUse inUse;
            autosave.keep(project, home, Progress({}, stop));
        } catch (const std::exception& error) {
            if (!stop.stop_requested()) {
                QMetaObject::invokeMethod(this, [warn, cause = QString(error.what())] { warn(cause); });
            }
        }
        writing_ = false;
    });
}

void Recovery::discard() {
    timer_.stop();
    writer_ = {};
    if (const auto autosave = std::exchange(autosave_, {})) {
        autosave->discard();
    }
}

} // namespace thermarover::gui
