package dev.separatrix.job;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** Passes TCP between two loopback ports, until a test cuts it. */
final class Relay implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new ArrayList<>();
    private final int target;
    private boolean cut;

    private interface Work {
        void run() throws IOException;
    }

    Relay(int target) throws IOException {
        this.target = target;
        inBackground(() -> {
            while (!server.isClosed()) {
                connect(server.accept());
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    /** Drops all connections, and new ones until it is mended. */
    synchronized void cut() throws IOException {
        cut = true;
        for (Socket socket : sockets) {
            socket.close();
        }
        sockets.clear();
    }

    synchronized void mend() {
        cut = false;
    }

    @Override
    public void close() throws IOException {
        server.close();
        cut();
    }

    private synchronized void connect(Socket client) throws IOException {
        if (cut) {
            client.close();
            return;
        }
        var upstream = new Socket(InetAddress.getLoopbackAddress(), target);
        sockets.addAll(List.of(client, upstream));
        pass(client, upstream);
        pass(upstream, client);
    }

    private static void pass(Socket from, Socket to) {
        inBackground(() -> {
            try (from;
                    to) {
                to.setTcpNoDelay(true);
                from.getInputStream().transferTo(to.getOutputStream());
            }
        });
    }

    private static void inBackground(Work work) {
        var thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // That is how each of these threads is ended.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
