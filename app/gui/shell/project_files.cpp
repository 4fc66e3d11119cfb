#include "gui/shell/project_files.hpp"

#include "gui/session/file_dialogs.hpp"
#include "gui/shell/maintenance.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/sample_project/sample_project.hpp"

#include <QDir>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace thermarover::gui {
namespace {

constexpr const char* recentKey = "recentPaths";

int ask(QWidget* window, const QString& question, QMessageBox::StandardButtons buttons) {
    QMessageBox box(QMessageBox::Question, "Thermarover", question, buttons, window);
    box.setTextFormat(Qt::PlainText);
    return box.exec();
}

bool takesPath(const Workspace& workspace, const std::filesystem::path& path) {
    if (std::filesystem::is_directory(path)) {
        return workspace.takesFolder(path);
    }
    return QDir::match(workspace.filePatterns(), toQt(path.filename()));
}

} // namespace

ProjectFiles::ProjectFiles(Session& session, std::vector<Workspace*> workspaces, QWidget* window)
    : QObject(window), session_(session), workspaces_(std::move(workspaces)), window_(window) {
    for (const Workspace* workspace : workspaces_) {
        connect(workspace, &Workspace::fileOpened, this, &ProjectFiles::remember);
    }
}

void ProjectFiles::startNew() {
    whenSafeToLeave([this] { session_.document().replace({}); });
}

void ProjectFiles::openSample() {
    whenSafeToLeave([this] {
        session_.runInBackground(tr("Opening the sample building"), [this](const Project&, const Progress& progress) {
            Project project = makeSampleProject({}, progress.part(0, 0.4));
            addSampleSurveys(project, progress.part(0.4, 1));
            addSampleReadings(project);
            return [this, project] {
                if (finishWork()) {
                    session_.document().replace(project);
                }
            };
        });
    });
}

void ProjectFiles::chooseAndOpen() {
    QStringList all{projectFileName};
    QStringList filters{fileFilter(tr("Projects"), all)};
    for (const Workspace* workspace : workspaces_) {
        if (workspace->filePatterns().empty()) {
            continue;
        }
        all += workspace->filePatterns();
        filters.append(fileFilter(workspace->fileDescription(), workspace->filePatterns()));
    }
    filters.prepend(fileFilter(tr("All supported files"), all));
    open(askForFiles(window_, tr("Open"), filters));
}

void ProjectFiles::open(const QStringList& paths) {
    for (const QString& text : paths) {
        const std::filesystem::path path = toPath(QFileInfo(text).absoluteFilePath());
        const auto takes = [&](const Workspace* workspace) { return workspace->takesFolder(path); };
        if (isProject(path) ||
            (QFileInfo(text).isDir() && std::none_of(workspaces_.begin(), workspaces_.end(), takes))) {
            openProject(path);
        } else {
            openFile(path);
        }
    }
}

void ProjectFiles::save(const std::function<void()>& saved) {
    takeTypedText();
    if (session_.document().folder().empty()) {
        saveAs(saved);
    } else {
        saveInto(session_.document().folder(), saved);
    }
}

void ProjectFiles::saveAs(const std::function<void()>& saved) {
    takeTypedText();
    QString name = toQt(session_.project().name);
    if (name.isEmpty()) {
        name = tr("Project");
    }
    const QString chosen = askForFolderToSave(window_, tr("Save the project as a folder"), name);
    if (chosen.isEmpty()) {
        return;
    }
    const std::filesystem::path folder = projectFolder(toPath(chosen));
    const bool another = isProject(folder) && folder != session_.document().folder();
    if (!another || ask(window_, tr("%1 already holds a project. Replace it?").arg(toQt(folder)),
                        QMessageBox::Yes | QMessageBox::Cancel) == QMessageBox::Yes) {
        saveInto(folder, saved);
    }
}

void ProjectFiles::whenSafeToLeave(const std::function<void()>& proceed) {
    takeTypedText();
    if (!finishWork()) {
        return;
    }
    if (!session_.document().isModified()) {
        proceed();
        return;
    }
    const int answer = ask(window_, tr("Save the changes to this project first?"),
                           QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    if (answer == QMessageBox::Save) {
        save(proceed);
    } else if (answer == QMessageBox::Discard) {
        proceed();
    }
}

bool ProjectFiles::finishWork() {
    return std::all_of(workspaces_.begin(), workspaces_.end(), std::mem_fn(&Workspace::finishWork));
}

QStringList ProjectFiles::recentPaths() {
    QStringList paths = QSettings().value(recentKey).toStringList();
    paths.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    return paths;
}

void ProjectFiles::openProject(const std::filesystem::path& path) {
    whenSafeToLeave([this, path] {
        session_.runInBackground(tr("Opening the project"), [this, path](const Project&, const Progress& progress) {
            const std::filesystem::path folder = projectFolder(path);
            ProjectLock lock;
            try {
                if (isProject(folder)) {
                    lock = lockProject(folder);
                }
            } catch (const InputError&) {
                // It can still be looked at.
            }
            return [this, folder, lock, project = loadProject(path, progress)] {
                // Robots may have been started while it was being read.
                if (!finishWork()) {
                    return;
                }
                session_.document().replace(project, folder, lock);
                if (!lock) {
                    Q_EMIT session_.message(Severity::Warning, tr("Another Thermarover has %1 open for changes, so "
                                                                  "this is a copy. Save it under another name.")
                                                                   .arg(toQt(folder)));
                }
                remember(folder);
                offerToRemoveDamage(session_, window_);
            };
        });
    });
}

void ProjectFiles::openFile(const std::filesystem::path& file) {
    QStringList known;
    Workspace* taker = nullptr;
    for (Workspace* workspace : workspaces_) {
        if (workspace->filePatterns().empty()) {
            continue;
        }
        if (takesPath(*workspace, file) && (taker == nullptr || workspace->recognises(file))) {
            taker = workspace;
        }
        known.append(
            QString("%1: %2.").arg(workspace->fileDescription(), workspace->filePatterns().join(' ').remove('*')));
    }
    if (taker != nullptr) {
        openIn(*taker, file);
        return;
    }
    Q_EMIT session_.message(Severity::Error,
                            tr("%1: a file of this kind cannot be opened. %2").arg(toQt(file), known.join(' ')));
}

void ProjectFiles::openIn(Workspace& workspace, const std::filesystem::path& file) {
    if (!workspace.mayBeAnotherBuilding(file)) {
        workspace.openFile(file);
        return;
    }
    QMessageBox box(QMessageBox::Question, "Thermarover",
                    tr("Does %1 belong to the building that is open?").arg(toQt(file.filename())), QMessageBox::Cancel,
                    window_);
    box.setTextFormat(Qt::PlainText);
    const QAbstractButton* add = box.addButton(tr("Add it as a floor"), QMessageBox::YesRole);
    const QAbstractButton* fresh = box.addButton(tr("Start a new project"), QMessageBox::NoRole);
    box.exec();
    if (box.clickedButton() == add) {
        workspace.openFile(file);
    } else if (box.clickedButton() == fresh) {
        whenSafeToLeave([&workspace, file] { workspace.openFileAsNewProject(file); });
    }
}

void ProjectFiles::saveInto(const std::filesystem::path& folder, const std::function<void()>& saved) {
    session_.runInBackground(tr("Saving"), [this, folder, saved](const Project& project, const Progress& progress) {
        const ProjectLock lock = lockProject(folder);
        saveProject(project, folder, progress);
        return [this, folder, lock, saved] {
            session_.document().markSaved(folder, lock);
            remember(folder);
            Q_EMIT session_.status(tr("Saved in %1").arg(toQt(folder)));
            if (saved) {
                saved();
            }
        };
    });
}

void ProjectFiles::remember(const std::filesystem::path& path) {
    constexpr int mostRecent = 8;
    QStringList paths = recentPaths();
    paths.removeAll(toQt(path));
    paths.prepend(toQt(path));
    QSettings().setValue(recentKey, paths.mid(0, mostRecent));
    Q_EMIT recentPathsChanged();
}

} // namespace thermarover::gui
