// A FIX acceptor built on QuickFIX C++. It has no book: it answers each order and each cancel with an execution report
// like the engine's. Its argument is a QuickFIX settings file. It prints its port, and runs until its input ends.
#include <iostream>

#include <netinet/in.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <quickfix/Application.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/ThreadedSocketAcceptor.h>

static int port;

// QuickFIX listens on every address, and has no setting for it. This keeps it to the loopback, on any free port.
extern "C" int bind(int socket, const sockaddr*, socklen_t) noexcept {
  sockaddr_in address{};
  socklen_t length = sizeof address;
  address.sin_family = AF_INET;
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  int result = syscall(SYS_bind, socket, &address, length);
  getsockname(socket, reinterpret_cast<sockaddr*>(&address), &length);
  port = ntohs(address.sin_port);
  return result;
}

class Acceptor : public FIX::NullApplication {
 public:
  void fromApp(const FIX::Message& request, const FIX::SessionID& session) noexcept override {
    bool isOrder = request.getHeader().getField(35) == "D";
    FIX::Message report;
    report.getHeader().setField(35, "8");
    for (int tag : {11, 38, 40, 41, 44, 54, 55, 59, 77, 167, 201, 202, 541}) {
      if (request.isSetField(tag)) {
        report.setField(tag, request.getField(tag));
      }
    }
    for (int tag : {6, 14, 31, 32}) {
      report.setField(tag, "0");
    }
    std::string number = std::to_string(++reports);
    report.setField(17, number);
    report.setField(37, number);
    report.setField(39, isOrder ? "0" : "4");
    report.setField(150, isOrder ? "0" : "4");
    report.setField(151, isOrder ? request.getField(38) : "0");
    report.setField(FIX::TransactTime(FIX::UtcTimeStamp(), 3));
    FIX::Session::sendToTarget(report, session);
  }

 private:
  long reports = 0;
};

int main(int, char** arguments) {
  FIX::SessionSettings settings(arguments[1]);
  Acceptor application;
  FIX::FileStoreFactory store(settings);
  FIX::ThreadedSocketAcceptor acceptor(application, store, settings);
  acceptor.start();
  std::cout << port << std::endl;
  std::cin.get();
  acceptor.stop(true);
}
