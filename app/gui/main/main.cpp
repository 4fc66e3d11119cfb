#include "gui/shell/application.hpp"
#include "gui/shell/main_window.hpp"

#include <QCommandLineParser>

int main(int argc, char** argv) {
    using namespace thermarover::gui;
    Application application(argc, argv);

    QCommandLineParser parser;
    parser.setApplicationDescription(Application::tr("Plans robot rounds in buildings and shows what they measured."));
    parser.addHelpOption();
    parser.addVersionOption();
    const QCommandLineOption sample("sample", Application::tr("Open the sample building."));
    parser.addOption(sample);
    parser.addPositionalArgument("files", Application::tr("A project, floor plans or scans to open."), "[files...]");
    parser.process(application);

    MainWindow window;
    window.show();
    if (!window.recover()) {
        if (parser.isSet(sample)) {
            window.openSample();
        }
        window.openFiles(parser.positionalArguments());
    }
    return Application::exec();
}
