#include "gui/monitor/service_rows.hpp"

#include "gui/monitor/recipients_dialog.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/service/results.hpp"

#include <QCoreApplication>
#include <QLabel>
#include <QProcess>
#include <QPushButton>

namespace thermarover::gui {
namespace {

constexpr std::chrono::milliseconds servicePollInterval{700};
constexpr std::chrono::seconds longestLaunch{15};

std::filesystem::path logOf(const std::filesystem::path& projectFolder) {
    return projectFolder / serviceFolderName / "log.txt";
}

} // namespace

ServiceRows::ServiceRows(Session& session, LiveFleet& fleet, QObject* parent)
    : QObject(parent), session_(session), fleet_(fleet) {
    connect(&timer_, &QTimer::timeout, this, &ServiceRows::poll);
    connect(&session.document(), &Document::replaced, this, [this] {
        asking_ = {};
        status_.reset();
        launching_.reset();
        takenIn_.clear();
    });
    timer_.start(servicePollInterval);
}

void ServiceRows::poll() {
    const std::filesystem::path folder = session_.document().folder();
    if (folder.empty() || (asking_.valid() && asking_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)) {
        return;
    }
    const std::optional<ServiceStatus> before = std::exchange(status_, asking_.valid() ? asking_.get() : std::nullopt);
    if (isServiceRunning(folder)) {
        // On another thread, since a service that is busy takes a while to answer.
        asking_ = std::async(std::launch::async, [folder]() -> std::optional<ServiceStatus> {
            try {
                return askServiceStatus(folder);
            } catch (const InputError&) {
                return std::nullopt;
            }
        });
    }
    if (launching_ && (status_ || launching_->hasExpired())) {
        launching_.reset();
        if (status_ && !fleet_.isOpen()) {
            fleet_.attach();
        } else if (!status_) {
            Q_EMIT session_.message(Severity::Error,
                                    tr("The service has not started. Its log is %1").arg(toQt(logOf(folder))));
        }
        Q_EMIT changed();
    }
    if (status_ != before) {
        Q_EMIT changed();
    }
    takeInResults();
}

void ServiceRows::takeInResults() {
    if (session_.jobs().isBusy()) {
        return;
    }
    const Journal journal(session_.document().folder());
    for (const ScheduledRun& run : runsAwaitingProject(session_.project(), journal)) {
        if (!takenIn_.insert(run.id).second) {
            continue;
        }
        const auto summary = std::make_shared<std::string>();
        const auto add = [=](Project& project, const Progress& progress) {
            Warnings warnings;
            const auto scans =
                addResults(project, journal, run, surveyOfRun(project, journal, run, progress), warnings);
            *summary = describeSurveys(project, scans);
            return warnings;
        };
        session_.editInBackground(tr("Take in the service's survey"), add,
                                  [=, this] { Q_EMIT session_.status(toQt(*summary).simplified()); });
    }
}

void ServiceRows::addRows(Form& form) {
    QWidget* window = form.window();
    QLabel* note = form.addNote();
    note->setAccessibleName(tr("State of the service"));
    const auto follow = [=, this] {
        QString text =
            tr("The service runs the scheduled rounds by itself, also while this window is closed. It is not running.");
        if (status_) {
            text = toQt(status_->text);
        } else if (launching_) {
            text = tr("The service is starting.");
        }
        if (status_ && session_.document().isModified()) {
            text += tr(" It goes by the project as you last saved it.");
        }
        note->setText(text);
    };
    connect(this, &ServiceRows::changed, note, follow);
    connect(&session_.document(), &Document::saveStateChanged, note, follow);
    follow();
    if (!status_) {
        form.addPrimaryButton(
                tr("Start the service"),
                tr("It runs until you end it or log out. The manual says how to have it start with the computer"),
                [=, this] { launch(window); })
            ->setEnabled(!launching_);
    } else if (!fleet_.isOpen()) {
        form.addPrimaryButton(tr("Watch the service"), tr("See its robots, and give them orders"),
                              [this] { fleet_.attach(); });
    }
    form.addButton(tr("Notifications…"), tr("Choose who is told of the rounds, by e-mail, webhook or MQTT"),
                   [=, this] { editRecipients(session_, window); });
    if (status_) {
        form.addButtonBeside(tr("End the service"), tr("Its robots stop, and no scheduled round is run"),
                             [=, this] { end(window); });
    }
}

void ServiceRows::launch(QWidget* parent) {
    const std::filesystem::path folder = session_.document().folder();
    if (folder.empty() || session_.document().isModified()) {
        Q_EMIT session_.message(Severity::Warning, tr("The service goes by the saved project. Save it first."));
        return;
    }
    QStringList arguments{"service", toQt(std::filesystem::absolute(folder))};
    QString question = tr("Real robots will move at the scheduled times, with nobody watching, also after this window "
                          "is closed. Make sure that this is safe in your building.");
    if (session_.project().links.empty()) {
        question = tr("The project has no real robots, so the service will run its rounds with simulated ones.");
        arguments.append({"--link", simulationAddress});
    } else {
        arguments.append("--yes");
    }
    if (!confirm(parent, question, tr("Start the service"))) {
        return;
    }
    std::error_code ignored;
    std::filesystem::create_directories(logOf(folder).parent_path(), ignored);
    QProcess service;
    service.setProgram(QCoreApplication::applicationDirPath() + "/thermarover-cli");
    service.setArguments(arguments);
    service.setStandardInputFile(QProcess::nullDevice());
    service.setStandardOutputFile(QProcess::nullDevice());
    service.setStandardErrorFile(toQt(logOf(folder)), QIODevice::Append);
    if (service.startDetached()) {
        launching_.emplace(longestLaunch);
        Q_EMIT changed();
    } else {
        Q_EMIT session_.message(Severity::Error, tr("%1 cannot be started.").arg(service.program()));
    }
}

void ServiceRows::end(QWidget* parent) {
    if (!confirm(parent,
                 tr("Robots that are on a round will stop, and no scheduled round is run until the service is started "
                    "again."),
                 tr("End the service"))) {
        return;
    }
    session_.runInBackground(tr("Ending the service"),
                             [this, folder = session_.document().folder()](const Project&, const Progress&) {
                                 endService(folder);
                                 return [this] {
                                     if (fleet_.isAttached()) {
                                         fleet_.close();
                                     }
                                 };
                             });
}

void ServiceRows::startRound(const std::string& name) {
    fleet_.post([name, folder = session_.document().folder()](MissionRun&) { startServiceRound(folder, name); });
}

} // namespace thermarover::gui
